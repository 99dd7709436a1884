using System.Numerics;
using FhrrNative.Numerics;

namespace FhrrNative.Designing;

/// <summary>Decodes seeded vectors. Where the search and not the noise is the limit, no formula will do.</summary>
internal static class Rehearsal
{
    // Showing 99% would take hundreds of vectors. The share falls steeply with the noise, so a few do with more of it.
    private const int Vectors = 32, MostFailures = 1;
    private const double HarderVariance = 1.25;

    // A point that the first rounds of a population miss is one too near the limit.
    private const double Passes = 150_000, FewestTerms = 1 << 28;

    // An ok point this many errors from the truth is on another peak.
    private const double WrongErrors = 6;

    public static bool Passed(SspSpace space, Order order, CancellationToken token)
    {
        var options = new DecoderOptions { Budget = Math.Max(Passes, FewestTerms / space.Size) };
        var decoder = new SspDecoder(space, order.Bounds, options, token);
        int failures = 0;
        Threads.Run(Vectors, trial =>
        {
            if (Volatile.Read(ref failures) <= MostFailures && !Finds(decoder, order, trial, token))
            {
                Interlocked.Increment(ref failures);
            }
        });
        return failures <= MostFailures;
    }

    private static bool Finds(SspDecoder decoder, Order order, int trial, CancellationToken token)
    {
        var draws = RandomDraws.For(DrawPurpose.Noise, trial);
        double[] truth = [.. order.Bounds.Ranges.Select(range =>
            double.Lerp(range.Lower, range.Upper, (1 + draws.Signed()) / 2))];

        // A real vector's noise is the same in an element and its mirror image. Averaging two draws gives the same.
        double sigma = Math.Sqrt(HarderVariance * order.Clutter.Variance * (order.IsReal ? 2 : 1));
        ComplexF[] clean = decoder.Space.Encode(truth).Span.ToArray();
        Complex[] vector = Array.ConvertAll(clean, z => z + (sigma * draws.GaussianPair()));
        DecodeResult found = decoder.Decode(vector, token);
        return found.Status == DecodeStatus.Ok
            && truth.Zip(found.Point, (x, y) => Math.Abs(x - y)).Max() < WrongErrors * order.Error;
    }
}
