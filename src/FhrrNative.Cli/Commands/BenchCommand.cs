using System.CommandLine;
using System.Runtime;
using System.Text.Json.Nodes;
using FhrrNative.Cli.Decoding;
using FhrrNative.Cli.Input;
using FhrrNative.Cli.Output;
using FhrrNative.Numerics;

namespace FhrrNative.Cli.Commands;

internal sealed class BenchCommand : FhrrCommand
{
    // Numbers loaded from the start of a large file: 256 MB in double precision, far more than any cache.
    private const int MaxValues = 1 << 25;

    // The JIT promotes hot code in steps 0.1 s apart, so several such pauses with nothing compiled mean it is done.
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(0.4);
    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan MeasuringTime = TimeSpan.FromSeconds(1);

    // Noise varies little in the work that it takes.
    private const int NoiseVectors = 8;

    private readonly DecoderFlags flags;
    private readonly PeaksFlag peaks;
    private readonly Option<bool> slowest;
    private readonly Option<string?> output;

    public BenchCommand(Terminal terminal)
        : base(terminal, "bench", "Time the decoding of a file.", "bench v.npy --basis A.npy --bounds -5:5 --threads 1")
    {
        flags = new(this);
        peaks = new(this, "Time the finding of up to N points in each vector.");
        slowest = With(Flag.Switch("--slowest", "Also time single vectors, and pure noise, and report the slowest."));
        output = WithReportOutput();
    }

    /// <summary>What is timed. For a sum, it gives the outcome of the strongest part.</summary>
    private delegate ReadOnlySpan<DecodeOutcome> Job(VectorBatch batch);

    protected override int Execute(Invocation run)
    {
        (DecodeProblem problem, VectorSource vectors) = flags.Open(run);
        int? most = peaks.Get(run, problem);
        Destination destination = run.OpenOutput(run.Get(output), ".json");
        VectorBatch batch = vectors.Read(Math.Max(MaxValues / vectors.Rows.Stride, 1));
        if (batch.Count == 0)
        {
            throw new UsageException($"{vectors.Rows.Name}: it has no vectors to time.");
        }

        TimeProvider clock = run.Terminal.Clock;
        long began = clock.GetTimestamp();
        var decoder = new BatchDecoder(problem);
        double firstPlan = clock.GetElapsedTime(began).TotalMilliseconds;
        began = clock.GetTimestamp();
        _ = new BatchDecoder(problem);
        double plan = clock.GetElapsedTime(began).TotalMilliseconds;

        Job decode = most is int parts
            ? rows => Array.ConvertAll(decoder.DecodePeaks(rows, parts), found => found.Parts[0].Outcome)
            : decoder.Decode;
        WarmUp(decode, batch, clock);
        List<double> times = [];
        ReadOnlySpan<DecodeOutcome> last;
        began = clock.GetTimestamp();
        do
        {
            long start = clock.GetTimestamp();
            last = decode(batch);
            times.Add(1e6 * (clock.GetTimestamp() - start) / clock.TimestampFrequency / batch.Count);
        }
        while (clock.GetElapsedTime(began) < MeasuringTime);

        times.Sort();
        DecodeOutcome[] outcomes = last.ToArray();
        var report = new JsonObject
        {
            ["microseconds_per_decode"] = Report.Number(times[times.Count / 2]),
            ["fastest_microseconds_per_decode"] = Report.Number(times[0]),
            ["mean_passes"] = Report.Number(outcomes.Average(outcome => outcome.Passes)),
            ["plan_milliseconds"] = Report.Number(plan),
            ["first_plan_milliseconds"] = Report.Number(firstPlan),
            ["backend"] = Flag.Word(decoder.Plan.Backend),
            ["method"] = Flag.Word(problem.Method),
            ["threads"] = decoder.Threads,
            ["vectors"] = batch.Count,
            ["ok"] = outcomes.Count(outcome => outcome.Status == DecodeStatus.Ok),
            ["repeats"] = times.Count,
        };
        if (run.Get(slowest))
        {
            AddSlowest(report, "slowest", decode, batch, clock);
            VectorBatch noise = Noise(batch);
            WarmUp(decode, noise with { Count = 1 }, clock);
            AddSlowest(report, "noise", decode, noise, clock);
        }

        Report.Write(destination, report);
        return 0;
    }

    /// <summary>Vectors of the same form that hold no point. They get the whole search.</summary>
    private static VectorBatch Noise(VectorBatch like)
    {
        var random = new SeededRandom(0);
        double[] values =
            [.. Enumerable.Range(0, NoiseVectors * like.CopyRow(0).Length).Select(_ => Math.PI * random.NextSigned())];
        return new(values, like.Form, like.Size, 0, NoiseVectors);
    }

    /// <summary>Times the vector that takes the most passes, since a single timing may be of an interruption.</summary>
    private static void AddSlowest(JsonObject report, string name, Job decode, VectorBatch rows, TimeProvider clock)
    {
        const int Repeats = 3;
        (int row, DecodeOutcome outcome) = decode(rows).ToArray().Index().MaxBy(each => each.Item.Passes);
        VectorBatch alone = rows with { Start = rows.Start + row, Count = 1 };
        double Microseconds()
        {
            long start = clock.GetTimestamp();
            decode(alone);
            return 1e6 * (clock.GetTimestamp() - start) / clock.TimestampFrequency;
        }

        report[$"{name}_microseconds"] = Report.Number(Enumerable.Range(0, Repeats).Min(_ => Microseconds()));
        report[$"{name}_passes"] = Report.Number(outcome.Passes);
    }

    private static void WarmUp(Job decode, VectorBatch batch, TimeProvider clock)
    {
        long began = clock.GetTimestamp(), quietSince = began;
        long compiled = 0;
        while (clock.GetElapsedTime(quietSince) < QuietTime && clock.GetElapsedTime(began) < LongestWarmUp)
        {
            decode(batch);
            if (JitInfo.GetCompiledMethodCount() is long count && count != compiled)
            {
                compiled = count;
                quietSince = clock.GetTimestamp();
            }
        }
    }
}
