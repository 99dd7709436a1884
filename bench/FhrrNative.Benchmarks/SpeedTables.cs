using System.Numerics;
using System.Runtime.InteropServices;
using FhrrNative.Benchmarks.Workloads;
using FhrrNative.Fourier;
using FhrrNative.Kernels;

namespace FhrrNative.Benchmarks;

/// <summary>How far a decode is from the least that it could take, and what the Fourier transform takes.</summary>
internal static unsafe class SpeedTables
{
    private const int Rows = 1024;

    // The first is long enough for the JIT to finish.
    private static readonly TimeSpan DecodeTime = TimeSpan.FromSeconds(1.5), LoopTime = TimeSpan.FromSeconds(0.002);

    private static readonly (Workload Workload, bool IsReal)[] Cases =
    [
        (new(1, 0.5), false), (new(2, 0.5), false), (new(3, 0.5), false),
        (new(1, 4), false), (new(2, 4), false), (new(3, 4), false),
        (new(2, 0.3, Size: 97), true), (new(2, 1, Size: 151), true), (new(2, 1, Size: 385), true),
        (new(2, 1, Size: 1015), true), (new(2, 2), true), (new(2, 2, Size: 2017), true),
        (new(1, 0.5, Size: 151), true), (new(1, 0.5), true),
    ];

    public static void WriteLeast(TextWriter output)
    {
        output.WriteLine("| Case | Limit, µs | Decode, µs | Times the limit | From doubles, µs |");
        output.WriteLine("|---|--:|--:|--:|--:|");
        foreach ((Workload workload, bool isReal) in Cases)
        {
            Sample sample = workload.Draw(Rows, isReal);
            float[] singles = isReal ? RealRows(sample) : [.. MemoryMarshal.Cast<ComplexF, float>(sample.Vectors)];
            double[] doubles = Array.ConvertAll(singles, value => (double)value);
            Complex[] wide = Array.ConvertAll(sample.Vectors, z => (Complex)z);
            SspDecoder decoder = sample.Decoder();
            double[] points = new double[sample.Points.Length], errors = new double[points.Length];
            var outcomes = new DecodeOutcome[Rows];
            void Decode(VectorView vectors) => decoder.DecodeBatchInto(vectors, points, errors, outcomes);

            double least = ReadAndPass(singles, workload.Axes);
            double time = Timing.Fastest(() => Decode(isReal ? VectorView.Hrr(singles) : sample.Vectors), DecodeTime);
            double ofDoubles = Timing.Fastest(() => Decode(isReal ? VectorView.Hrr(doubles) : wide), DecodeTime);
            (time, ofDoubles) = (time / Rows, ofDoubles / Rows);
            string name = isReal ? $"Real, {workload}" : $"{workload}";
            output.WriteLine($"| {name} | {least:F2} | {time:F2} | {time / least:F1} | {ofDoubles:F2} |");
        }
    }

    /// <summary>The field's sizes, and the slowest for each element of all those from 55 to 4,096.</summary>
    public static void WriteTransform(TextWriter output)
    {
        const int Smallest = 55, Largest = 4096, Usual = 1024;
        var perElement = new Dictionary<int, double>();
        int[] shown = [Smallest, 97, 151, 385, 1000, 1015, Usual, 2017, Largest];
        _ = TransformTime(Usual, DecodeTime) + TransformTime(Smallest, DecodeTime);
        for (int size = Smallest; size <= Largest; size++)
        {
            perElement[size] = TransformTime(size, LoopTime) / size;
        }

        // A single timing may be of an interruption.
        const int Retimed = 50;
        int[] slowest = [.. perElement.Keys.OrderByDescending(size => perElement[size]).Take(Retimed)];
        foreach (int size in slowest.Concat(shown))
        {
            perElement[size] = Math.Min(perElement[size], TransformTime(size, Retimed * LoopTime) / size);
        }

        shown = [.. shown, perElement.MaxBy(pair => pair.Value).Key];
        void Row(string name, Func<int, string> cell) =>
            output.WriteLine($"| {name} | {string.Join(" | ", shown.Select(cell))} |");
        Row("Size", size => $"{size}");
        Row("---", _ => "--:");
        Row("µs", size => $"{perElement[size] * size:F2}");
        Row($"Per element, times that of {Usual}", size => $"{perElement[size] / perElement[Usual]:F1}");
    }

    private static float[] RealRows(Sample sample)
    {
        int size = sample.Space.Size;
        var rows = new float[sample.Vectors.Length];
        for (int row = 0; row < Rows; row++)
        {
            Span<float> hrr = rows.AsSpan(row * size, size);
            HrrTransform.ToHrr(Backends.Get(Backend.Auto), sample.Vector(row), SpectrumOrder.Fft, hrr);
        }

        return rows;
    }

    /// <summary>The time to lay out each row as terms, and to make one pass with the curvature over them.</summary>
    private static double ReadAndPass(float[] rows, int axes)
    {
        Kernel kernel = Backends.Get(Backend.Auto);
        int floats = rows.Length / Rows, count = floats / 2, stride = Planes.Pad(count);
        PinnedBuffer<float> input = new(rows), work = new((2 + axes) * stride), point = new(axes);
        PinnedBuffer<double> sums = new(Kernel.SumCount(axes));
        void Run()
        {
            float* re = work.Pointer, im = re + stride;
            for (int row = 0; row < Rows; row++)
            {
                float* vector = input.Pointer + (row * floats);
                kernel.Split(count, (ComplexF*)vector, null, null, re, im);
                KernelTerms terms = new(re, im, im + stride, stride, stride, axes);
                kernel.Objective(terms, point.Pointer, curvature: true, sums.Pointer, (byte*)(vector + floats));
            }
        }

        return Timing.Fastest(Run, DecodeTime) / Rows;
    }

    private static double TransformTime(int size, TimeSpan duration)
    {
        const int Repeats = 20;
        Kernel kernel = Backends.Get(Backend.Auto);
        RealFourier plan = FourierPlanner.For(size);
        PinnedBuffer<float> hrr = new(size), scratch = new(plan.ScratchFloats);
        PlaneBuffer bins = new(plan.Bins);
        void Run()
        {
            for (int repeat = 0; repeat < Repeats; repeat++)
            {
                plan.Forward(kernel, hrr.Pointer, scratch.Pointer, bins.Planes);
            }
        }

        return Timing.Fastest(Run, duration) / Repeats;
    }
}
