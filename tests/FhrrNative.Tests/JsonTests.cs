using System.Text.Json;
using System.Text.Json.Serialization;
using Consumer;
using FhrrNative.Files;

namespace FhrrNative.Tests;

public class JsonTests
{
    private static readonly JsonSerializerOptions Snakes = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter() },
    };

    // Spaces and vocabularies have files of their own. The others do work, and hold no value.
    private static readonly Type[] NotValues =
    [
        typeof(SspSpace), typeof(Vocabulary), typeof(SspDecoder), typeof(SceneDecoder), typeof(CSim), typeof(Resonator),
        typeof(SpanAlgebra), typeof(VectorView), typeof(ArrayReader), typeof(NpyWriter<>), typeof(ArrayFormatException),
        typeof(BoundsJsonConverter), typeof(FhrrVectorJsonConverter),
    ];

    [Fact]
    public void No_public_type_is_left_out() => Assert.Empty(typeof(SspSpace).Assembly.GetExportedTypes()
        .Where(type => !type.IsEnum && !(type.IsAbstract && type.IsSealed))
        .Except(NotValues)
        .Except(Samples.All().Select(sample => sample.GetType())
            .Select(type => type.IsGenericType ? type.GetGenericTypeDefinition() : type)));

    [Fact]
    public void Every_value_comes_back_whatever_the_options()
    {
        Assert.Null(Samples.FirstLost());
        JsonSerializerOptions[] all = [JsonSerializerOptions.Default, JsonSerializerOptions.Web, Snakes];
        foreach (JsonSerializerOptions options in all)
        {
            Assert.All(Samples.All(), sample =>
            {
                string text = JsonSerializer.Serialize(sample, options);
                object? back = JsonSerializer.Deserialize(text, sample.GetType(), options);
                Assert.Equal(text, JsonSerializer.Serialize(back, options));
            });
        }
    }

    [Fact]
    public void The_shapes_are_fixed()
    {
        var vector = new FhrrVector([new(0.1f, -2), new(float.NaN, 0)]);
        Assert.Equal("""[[0.1,-2],["NaN",0]]""", JsonSerializer.Serialize(vector));
        Assert.Equal("[[-5,5],[0,0.3]]", JsonSerializer.Serialize(new Bounds((-5, 5), (0, 0.3))));
        Assert.Equal("""{"Real":1,"Imaginary":2}""", JsonSerializer.Serialize(new ComplexF(1, 2)));
        Assert.Equal(
            """{"Point":[1],"StandardError":[2],"Weight":3,"Phase":0,"Similarity":0.5,"Status":3,"Reason":0,"""
            + """ "Passes":4,"BudgetExhausted":false,"HigherPeakRuledOut":false}""".TrimStart(),
            JsonSerializer.Serialize(new DecodeResult([1], [2], new(0.5, DecodeStatus.Ok, 4, false), 3)));
    }

    [Theory]
    [InlineData("{}")]
    [InlineData("[1,2]")]
    [InlineData("[[1]]")]
    [InlineData("[[1,2,3]]")]
    [InlineData("[[1,\"x\"]]")]
    [InlineData("[[2,1]]")]
    [InlineData("[]")]
    public void Bad_bounds_are_a_fault_of_the_JSON(string text) =>
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize<Bounds>(text));
}
