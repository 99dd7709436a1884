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

    private static readonly JsonSerializerOptions Terse =
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault };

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

    [Fact]
    public void Options_that_the_text_leaves_out_take_their_defaults()
    {
        static void Reads<T>(T expected, string text) => Assert.All(
            [SampleContext.Default.Options, JsonSerializerOptions.Default],
            options => Assert.Equal(expected, JsonSerializer.Deserialize<T>(text, options)));
        Reads(new DecoderOptions { IgnorePhase = true }, """{"IgnorePhase":true}""");
        Reads(new DecoderOptions { CSim = new() { Momentum = 0 } }, """{"CSim":{"Momentum":0}}""");
        Reads(new DecoderOptions { FalseAlarmRate = 0 }, """{"FalseAlarmRate":0}""");
        Reads(new ArrayReaderOptions(), "{}");

        var zeros = new CSimOptions { BandStart = 0, Momentum = 0, MaxCoupledIterations = 0, MaxDirectIterations = 0 };
        Reads(zeros, JsonSerializer.Serialize(zeros, Terse));
    }

    [Theory]
    [InlineData(typeof(DecodeResult), """{"x0":1,"similarity":1,"Status":3}""", "Point")]
    [InlineData(typeof(DecodeResult), """{"Point":[1],"Value":2}""", "StandardError")]
    [InlineData(typeof(DecodeResult), """{"Point":[1],"StandardError":[1],"Status":4}""", "Status")]
    [InlineData(typeof(SceneObject), """{"Point":[1],"StandardError":[1],"Status":3}""", "Names")]
    [InlineData(typeof(Maximum), """{"x0":1,"Value":2}""", "Point")]
    [InlineData(typeof(CSimResult), "{}", "Point")]
    [InlineData(typeof(SymbolMatch), """{"Similarity":1}""", "Name")]
    [InlineData(typeof(Decomposition<DecodeResult>), "{}", "Parts")]
    [InlineData(typeof(Decomposition<DecodeResult>), """{"Parts":[null]}""", "Parts")]
    [InlineData(typeof(Decomposition<DecodeResult>), """{"Parts":[{"Status":3}]}""", "Point")]
    public void Text_that_is_no_result_is_refused(Type type, string text, string missing) =>
        Assert.All([SampleContext.Default.Options, JsonSerializerOptions.Default], options => Assert.Contains(
            $"its {missing} is",
            Assert.Throws<JsonException>(() => JsonSerializer.Deserialize(text, type, options)).Message,
            StringComparison.Ordinal));

    [Fact]
    public void A_result_of_the_first_release_is_read()
    {
        const string Text = """
            {"Point":[1],"StandardError":[0.5],"Weight":1,"Similarity":0.5,"Status":3,"Passes":4,
             "BudgetExhausted":false}
            """;
        Assert.Equal("(1), similarity 0.500, Ok", JsonSerializer.Deserialize<DecodeResult>(Text)!.ToString());
    }

    [Fact]
    public void Spaces_and_vocabularies_name_their_files()
    {
        static void Names(string file, object value) => Assert.Contains(
            file,
            Assert.Throws<NotSupportedException>(() => JsonSerializer.Serialize(value)).Message,
            StringComparison.Ordinal);
        Names(nameof(SpaceFile), SspSpace.Random(1, 8, 1));
        Names(nameof(VocabularyFile), new { Words = new Vocabulary(8, 1) });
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
