using System.Numerics;

namespace FhrrNative.Tests.Decoding;

/// <summary>Each Fourier method writes a real vector's terms in place, in an order of its own.</summary>
public class RealVectorTests
{
    // Four-step with an odd and an even number of columns, Rader, smooth, and Bluestein odd and even.
    public static TheoryData<int> Sizes => [55, 100, 151, 256, 487, 502];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_real_vector_decodes_as_its_spectrum_does(int size)
    {
        var scene = new Scene(2, size, size, real: true);
        foreach (SpectrumOrder order in Enum.GetValues<SpectrumOrder>())
        {
            foreach (bool ignorePhase in new[] { false, true })
            {
                var space = SspSpace.FromPhases(InOrder(scene.Space.GetPhases(), order), order);
                var decoder = new SspDecoder(space, new Bounds((-2, 6), (-5, 5)), new() { IgnorePhase = ignorePhase });

                // The offset and the alternating part lie in the two real bins.
                double[] hrr = [.. scene.Hrr([3, -1], 0.5).Select((x, j) => x + (j % 2 == 0 ? 2.0 / size : 0))];
                Complex[] spectrum = Spectrum(hrr, order);
                DecodeResult real = decoder.Decode(VectorView.Hrr(hrr)), complex = decoder.Decode(spectrum);

                Assert.Equal(DecodeStatus.Ok, real.Status);
                Assert.InRange(Scene.Distance(real.Point, [3, -1]), 0, 0.2);
                Assert.InRange(Scene.Distance(real.Point, complex.Point), 0, 1e-5);
                Assert.InRange(Scene.Distance(real.StandardError, complex.StandardError), 0, 1e-5);
                Assert.Equal(scene.Similarity(Spectrum(hrr, SpectrumOrder.Fft), real.Point), real.Similarity, 1e-4);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_real_vector_gets_the_same_answer_alone_and_after_an_invalid_one(int size)
    {
        var scene = new Scene(2, size, size, real: true);
        double[][] rows =
            [scene.Hrr([1, 2], 1), [.. Enumerable.Repeat(double.NaN, size)], scene.Hrr([-4, 0], 0.3), new double[size]];
        DecodeResult[] batch = scene.Decoder(5).DecodeBatch(VectorView.Hrr([.. rows.SelectMany(row => row)]));
        foreach ((double[] row, DecodeResult inBatch) in rows.Zip(batch))
        {
            DecodeResult alone = scene.Decoder(5).Decode(VectorView.Hrr(row));
            Assert.Equal(alone.Point, inBatch.Point);
            Assert.Equal(alone.StandardError, inBatch.StandardError);
            Assert.Equal((alone.Status, alone.Similarity), (inBatch.Status, inBatch.Similarity));
        }
    }

    [Theory]
    [MemberData(nameof(Sizes))]
    public void A_real_vector_allocates_nothing(int size)
    {
        var scene = new Scene(2, size, size, real: true);
        SspDecoder decoder = scene.Decoder(5);
        double[] hrr = scene.Hrr([1, 2], 1), point = new double[2], errors = new double[2];
        decoder.DecodeInto(VectorView.Hrr(hrr), point, errors);
        long before = GC.GetAllocatedBytesForCurrentThread();
        decoder.DecodeInto(VectorView.Hrr(hrr), point, errors);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static int FrequencyAt(int place, int size, SpectrumOrder order) =>
        order == SpectrumOrder.Centered ? (place - (size / 2) + size) % size : place;

    private static double[,] InOrder(double[,] phases, SpectrumOrder order)
    {
        int size = phases.GetLength(0);
        var rows = new double[size, 2];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i / 2, i % 2] = phases[FrequencyAt(i / 2, size, order), i % 2];
        }

        return rows;
    }

    private static Complex[] Spectrum(double[] hrr, SpectrumOrder order)
    {
        Complex Bin(int k) => hrr
            .Select((x, j) => Complex.FromPolarCoordinates(x, -Math.Tau * j * k / hrr.Length))
            .Aggregate(Complex.Add);
        return [.. hrr.Select((_, place) => Bin(FrequencyAt(place, hrr.Length, order)))];
    }
}
