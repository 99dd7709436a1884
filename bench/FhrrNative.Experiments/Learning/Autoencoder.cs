using System.Runtime.InteropServices;
using FhrrNative.Experiments.Trials;
using FhrrNative.Numerics;

namespace FhrrNative.Experiments.Learning;

/// <summary>The paper's denoising autoencoders for one noise level: one decodes, and one cleans up.</summary>
internal sealed class Autoencoder
{
    private const int Batch = 128;

    // Adam's first rate, which falls in a straight line to zero. Rates from 0.0005 to 0.004 learn less.
    private const float Rate = 0.01f;

    // Each sample takes its noise from a random place in a pool, as drawing it afresh costs as much as learning.
    private const int NoisePool = 1 << 18;

    private readonly Perceptron decoder, cleaner;

    /// <summary>Trains both networks on fresh points at every step.</summary>
    public Autoencoder(SspSpace space, double sigma, int steps)
    {
        int n = space.Size, d = space.Axes;
        var random = new SeededRandom(seed: 0);
        (decoder, cleaner) = (new(2 * n, d, Batch, random), new(2 * n, 2 * n, Batch, random));
        var draws = RandomDraws.For(DrawPurpose.Noise, seed: 0);
        ComplexF[] noise = [.. Enumerable.Range(0, NoisePool).Select(_ => (ComplexF)draws.GaussianPair())];
        var (clean, noisy) = (new ComplexF[n * Batch], new ComplexF[n * Batch]);
        var (inputs, targets, points) = (new float[2 * n * Batch], new float[2 * n * Batch], new float[d * Batch]);
        for (int step = 0; step < steps; step++)
        {
            for (int i = 0; i < Batch; i++)
            {
                double[] point = Setting.Point(d, random);
                for (int j = 0; j < d; j++)
                {
                    points[(j * Batch) + i] = (float)(point[j] / Setting.Radius);
                }

                Span<ComplexF> encoded = clean.AsSpan(i * n, n), sample = noisy.AsSpan(i * n, n);
                space.EncodeBatch(point, encoded);
                encoded.CopyTo(sample);
                int start = (int)(random.NextUnit() * (NoisePool - n));
                SpanAlgebra.Default.Accumulate(noise.AsSpan(start, n), sigma, sample);
            }

            SpanAlgebra.Default.Normalize(noisy, noisy);
            DenseLayer.Transpose(Parts(noisy), Batch, 2 * n, inputs);
            DenseLayer.Transpose(Parts(clean), Batch, 2 * n, targets);
            float rate = Rate * (steps - step) / steps;
            decoder.Learn(inputs, points, rate);
            cleaner.Learn(inputs, targets, rate);
        }
    }

    public double[] Decode(FhrrVector noisy) => [.. decoder.Predict(Parts(noisy.Span)).Select(x => x * Setting.Radius)];

    public FhrrVector CleanUp(FhrrVector noisy) =>
        new FhrrVector(MemoryMarshal.Cast<float, ComplexF>(cleaner.Predict(Parts(noisy.Span)))).Normalize();

    private static ReadOnlySpan<float> Parts(ReadOnlySpan<ComplexF> z) => MemoryMarshal.Cast<ComplexF, float>(z);
}
