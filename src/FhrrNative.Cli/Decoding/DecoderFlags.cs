using System.CommandLine;
using FhrrNative.Cli.Input;

namespace FhrrNative.Cli.Decoding;

/// <summary>The flags of every command that decodes a file of vectors.</summary>
internal sealed class DecoderFlags
{
    private const int MaxThreads = 4096;

    private readonly RowFlags rows;

    private readonly Option<(double, double)[]?> bounds =
        Flag.Bounds("Where to look: one range, or one per axis.");

    private readonly Option<bool> phases = Flag.Switch("--phases", "Real rows are phases in radians, not HRR vectors.");
    private readonly Option<Method?> method = Flag.Choice<Method>("--method", "How to search. Default auto.");
    private readonly Option<Backend?> backend = Flag.Choice<Backend>("--backend", "The kernel to run. Default auto.");
    private readonly Option<int?> threads = Flag.Integer("--threads", 1, MaxThreads, "Default: one per core.");

    private readonly Option<double?> falseAlarms =
        Flag.Number("--false-alarm-rate", "P", "How often pure noise may come out ok. Default 0.001.");

    private readonly Option<double?> budget =
        Flag.Number("--budget", "PASSES", "The most work for one point, in passes over a vector's elements.");

    private readonly Option<bool> exhaustive =
        Flag.Switch("--exhaustive", "Take no statistical shortcut. budget_exhausted says if that was too costly.");

    private readonly Option<bool> ignorePhase =
        Flag.Switch("--ignore-phase", "Allow for an unknown common phase, or sign, and report it in a phase column.");

    private readonly Option<bool> throughput =
        Flag.Switch("--throughput", "Decode many vectors at once, where that is faster. Last digits may differ.");

    public DecoderFlags(Command command)
    {
        bounds.Required = true;
        command.Add(bounds);
        rows = new(command, "vector");
        Option[] search = [phases, method, backend, threads, falseAlarms, budget, exhaustive, ignorePhase, throughput];
        Array.ForEach(search, command.Add);
    }

    /// <summary>Opens the inputs. Planning is left until they have proved sound.</summary>
    public (DecodeProblem Problem, VectorSource Vectors) Open(Invocation run)
    {
        SspSpace space = rows.LoadSpace(run);
        var vectors = new VectorSource(rows.OpenVectors(run, space.Size, run.Get(phases)), space, run.Get(phases));
        Method chosen = run.Get(method) ?? Method.Auto;
        if (chosen != Method.Auto && Array.Find([exhaustive, ignorePhase], run.Get) is { } onlyForAuto)
        {
            throw new UsageException($"{onlyForAuto.Name} is for --method auto, not {Flag.Word(chosen)}.");
        }

        var options = new DecoderOptions
        {
            Method = chosen switch
            {
                Method.CSim => DecodeMethod.CSim,
                Method.Grid => DecodeMethod.Grid,
                _ => DecodeMethod.Auto,
            },
            Backend = run.Get(backend) ?? Backend.Auto,
            Threads = run.Get(threads),
            Budget = run.Get(budget),
            Exhaustive = run.Get(exhaustive),
            IgnorePhase = run.Get(ignorePhase),
            Throughput = run.Get(throughput),
        };
        options = run.Get(falseAlarms) is double rate ? options with { FalseAlarmRate = rate } : options;
        var problem = new DecodeProblem(space, new Bounds(run.Get(bounds)), chosen, options)
        {
            Origin = rows.OriginOfSpace(run),
            HalfSpectra = vectors.HalfSpectra,
            IsStack = vectors.Rows.IsStack,
        };
        SymmetryCheck.Apply(problem, vectors, run.Terminal);
        return (problem, vectors);
    }
}
