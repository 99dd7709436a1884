using System.Diagnostics;

namespace FhrrNative.Benchmarks.Workloads;

/// <summary>Seeded sums of points, or scenes of objects, and how well they come apart.</summary>
/// <param name="Count">The points in each.</param>
/// <param name="Sigma">The noise on each real and imaginary part.</param>
/// <param name="Size">The number of elements.</param>
/// <param name="Bound">The half-width of the bounds.</param>
/// <param name="Apart">The least distance between two points with the same symbols.</param>
internal sealed record SumWorkload(int Count, double Sigma = 0, int Size = 1024, double Bound = 5, double Apart = 1)
{
    // A point is found if an ok one with its symbols is this near.
    private const double Tolerance = 0.25;

    private const double Interval95 = 1.96;

    private const double RegionWeight = 4;

    // More than any of the regions takes.
    private const int RegionParts = 40;

    public int Axes { get; init; } = 2;

    /// <summary>The symbols in each of two vocabularies, or 0 for plain points.</summary>
    public int Symbols { get; init; }

    /// <summary>The second point lies exactly <see cref="Apart"/> from the first, and has the same symbols.</summary>
    public bool Twins { get; init; }

    /// <summary>Weights are log-uniform between this and 1.</summary>
    public double Weakest { get; init; } = 1;

    /// <summary>Each element is scaled to modulus 1, after the noise is added.</summary>
    public bool Normalized { get; init; }

    public bool Real { get; init; }

    /// <summary>Each point has a random phase, or sign if the space is real, which the decoder ignores.</summary>
    public bool IgnorePhase { get; init; }

    /// <summary>A basis to use in place of a uniform one.</summary>
    public SspSpace? Space { get; init; }

    /// <summary>If not 0, the basis is real and hexagonal, with this many scales and as many rotations.</summary>
    public int Scales { get; init; }

    /// <summary>Every point lies outside the bounds, up to twice as far out.</summary>
    public bool Outside { get; init; }

    /// <summary>Is applied to the sum before the noise. Where its gain is 0, the element is missing.</summary>
    public SumFilter? Filter { get; init; }

    /// <summary>
    /// A shape of four times a point's weight, in the lower half of the bounds. The points are in the upper half.
    /// </summary>
    public SumRegion? Region { get; init; }

    /// <summary>The vector is given to <see cref="SspDecoder.Decode"/>, which takes it for one point.</summary>
    public bool AsOnePoint { get; init; }

    private bool IsReal => Real || Scales > 0;

    public override string ToString()
    {
        string noun = (Symbols > 0 ? "object" : "point") + (Count == 1 ? "" : "s");
        string?[] words =
        [
            Count == 0 ? $"no {noun}" : Twins ? $"{Count} {noun}, two of them {Apart} apart" : $"{Count} {noun}",
            Outside ? "all outside" : null,
            AsOnePoint ? "by `Decode`" : null,
            Region is null ? null : $"beside {Region.Name}",
            Filter?.Name,
            Weakest < 1 ? $"weights {Weakest} to 1" : null,
            Sigma > 0 ? $"σ = {Sigma}" : null,
            Normalized ? "normalised" : null,
            Scales > 0 ? "hexagonal" : Real ? "real" : null,
            IgnorePhase ? "any phase" : null,
            Axes != 2 ? $"d = {Axes}" : null,
            Size != 1024 || Scales > 0 ? $"n = {NewSpace(seed: 1).Size:N0}" : null,
            Bound != 5 ? $"±{Bound}" : null,
        ];
        return string.Join(", ", words.OfType<string>());
    }

    public Score Run(int vectors, int seed = 1)
    {
        var random = new Random(seed);
        SspSpace space = NewSpace(seed);
        Vocabulary[] words = Symbols > 0 ? [Words(space, seed + 1), Words(space, seed + 2)] : [];
        Func<FhrrVector, Found[]> decode = Decoder(space, words);
        var score = new Score();
        for (int i = 0; i < vectors; i++)
        {
            List<Found> truth = Draw(random);
            FhrrVector vector = Encode(space, words, truth, random);
            long bytes = GC.GetTotalAllocatedBytes(precise: true), start = Stopwatch.GetTimestamp();
            Found[] found = decode(vector);
            score.Milliseconds.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            score.Bytes = GC.GetTotalAllocatedBytes(precise: true) - bytes;
            Compare(truth, [.. found.Where(each => each.IsOk)], score);
        }

        return score;
    }

    /// <summary>As SLAM code makes it: over a third of a turn, so an even number has every row twice.</summary>
    public static SspSpace Hexagonal(int scales)
    {
        int half = 3 * scales * scales;
        var phases = new double[(2 * half) + 1, 2];
        for (int k = 1; k <= half; k++)
        {
            (int corner, int scale, int rotation) = ((k - 1) % 3, (k - 1) / 3 % scales, (k - 1) / 3 / scales);
            double length = double.Lerp(1, Math.PI, scale / (scales - 1.0));
            double turns = (corner + ((double)rotation / scales)) / 3;
            (double sin, double cos) = Math.SinCos((Math.PI / 4) + (Math.Tau * turns));
            (phases[k, 0], phases[k, 1]) = (length * cos, length * sin);
            (phases[(2 * half) + 1 - k, 0], phases[(2 * half) + 1 - k, 1]) = (-length * cos, -length * sin);
        }

        return SspSpace.FromPhases(phases);
    }

    private static double Distance(Found a, Found b) => a.Names.SequenceEqual(b.Names)
        ? Math.Sqrt(a.Point.Zip(b.Point, (x, y) => (x - y) * (x - y)).Sum())
        : double.PositiveInfinity;

    private static void Compare(List<Found> truth, List<Found> sure, Score score)
    {
        score.Points += truth.Count;
        foreach (Found each in sure)
        {
            Found? nearest = truth.MinBy(point => Distance(point, each));
            if (nearest is null || Distance(nearest, each) > Tolerance)
            {
                score.Wrong++;
                continue;
            }

            truth.Remove(nearest);
            score.Found++;
            score.Covered += each.Point
                .Select((x, j) => Math.Abs(x - nearest.Point[j]) <= Interval95 * each.Errors[j] ? 1.0 : 0)
                .Average();
        }
    }

    private SspSpace NewSpace(int seed) =>
        Space ?? (Scales > 0 ? Hexagonal(Scales) : SspSpace.Random(Axes, Size, seed, Real));

    private Vocabulary Words(SspSpace space, int seed)
    {
        var words = new Vocabulary(space.Size, seed, IsReal);
        for (int i = 0; i < Symbols; i++)
        {
            words.Add($"{i}");
        }

        return words;
    }

    private Func<FhrrVector, Found[]> Decoder(SspSpace space, Vocabulary[] words)
    {
        var options = new DecoderOptions { IgnorePhase = IgnorePhase };
        if (words.Length > 0)
        {
            var scenes = new SceneDecoder(space, Bounds.Symmetric(Bound), words, options);
            return scene => [.. scenes.Decode(scene).Select(each =>
                new Found(each.Names, each.Point, each.StandardError, each.Status == DecodeStatus.Ok))];
        }

        var decoder = new SspDecoder(space, Bounds.Symmetric(Bound), options);
        int most = (2 * Count) + (Region is null ? 4 : RegionParts);
        return sum => [.. (AsOnePoint ? [decoder.Decode(sum)] : decoder.DecodePeaks(sum, most)).Select(each =>
            new Found([], each.Point, each.StandardError, each.Status == DecodeStatus.Ok))];
    }

    private List<Found> Draw(Random random)
    {
        double[] Uniform() => [.. Enumerable.Range(0, Axes).Select(_ => (2 * random.NextDouble()) - 1)];
        double reach = Bound - (Twins ? Apart : 0);
        double Place(double x) => reach * (
            Outside ? Math.CopySign(1.2, x) + (0.8 * x) : Region is null ? x : 0.625 + (0.375 * x));
        var truth = new List<Found>();
        while (truth.Count < Count)
        {
            string[] names = Symbols > 0 ? [$"{random.Next(Symbols)}", $"{random.Next(Symbols)}"] : [];
            double[] point = Uniform();
            var next = new Found(names, Array.ConvertAll(point, Place), [], IsOk: true);
            if (Twins && truth is [Found first])
            {
                double scale = Apart / Math.Sqrt(point.Sum(x => x * x));
                truth.Add(first with { Point = [.. first.Point.Zip(point, (x, step) => x + (scale * step))] });
            }
            else if (truth.TrueForAll(other => Distance(other, next) >= Apart))
            {
                truth.Add(next);
            }
        }

        return truth;
    }

    private FhrrVector Encode(SspSpace space, Vocabulary[] words, List<Found> truth, Random random)
    {
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());
        float[] hrr = [.. Enumerable.Range(0, space.Size).Select(_ => (float)(Normal() * Math.Sqrt(2.0 / space.Size)))];
        FhrrVector noise = Sigma * (IsReal
            ? FhrrVector.FromHrr(hrr)
            : new([.. hrr.Select(_ => new ComplexF((float)Normal(), (float)Normal()))]));
        FhrrVector sum = 0 * noise;
        if (Region is not null)
        {
            FhrrVector shape = Region.Encode(space) * space.Encode([.. Enumerable.Repeat(-Bound / 2, Axes)]);
            sum = words.Aggregate(RegionWeight * shape, (bound, some) => bound * some["0"]);
        }

        foreach (Found each in truth)
        {
            double halfCycles = !IgnorePhase ? 0 : IsReal ? random.Next(2) : 2 * random.NextDouble();
            (double sin, double cos) = double.SinCosPi(halfCycles);
            FhrrVector phase = new([.. hrr.Select(_ => new ComplexF((float)cos, (float)sin))]);
            FhrrVector bound = words.Zip(each.Names, (some, name) => some[name]).Aggregate(phase, (a, b) => a * b);
            sum += Math.Pow(Weakest, random.NextDouble()) * bound * space.Encode(each.Point);
        }

        sum = Filter?.Apply(space, sum, noise) ?? sum + noise;
        return Normalized ? sum.Normalize() : sum;
    }

    /// <summary>Totals over the vectors.</summary>
    public sealed class Score
    {
        public int Points { get; set; }

        public int Found { get; set; }

        /// <summary>Ok, but not near any point that is still to be found.</summary>
        public int Wrong { get; set; }

        /// <summary>Of those found, how many had their coordinates inside their 95% intervals.</summary>
        public double Covered { get; set; }

        public List<double> Milliseconds { get; } = [];

        /// <summary>Allocated for the last vector.</summary>
        public long Bytes { get; set; }
    }

    private sealed record Found(
        IReadOnlyList<string> Names, IReadOnlyList<double> Point, IReadOnlyList<double> Errors, bool IsOk);
}
