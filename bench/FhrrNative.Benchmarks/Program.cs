using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FhrrNative;
using FhrrNative.Benchmarks;
using MathNet.Numerics.Providers.LinearAlgebra;
using Perfolizer.Horology;

// The flags below print the docs' tables. --short measures briefly, and --dry runs each benchmark once.
// Every other argument is BenchmarkDotNet's own, such as --filter '*Decode*'.
Dictionary<string, Action<TextWriter>> tables = new()
{
    ["--accuracy"] = AccuracyTable.Write,
    ["--sums"] = SumTable.Write,
    ["--factors"] = FactorTable.Write,
    ["--corruption"] = CorruptionTable.Write,
    ["--latency"] = LimitTables.WriteLatency,
    ["--axes"] = LimitTables.WriteAxes,
    ["--bulk"] = BulkTable.Write,
    ["--least"] = SpeedTables.WriteLeast,
    ["--transform"] = SpeedTables.WriteTransform,
};
Console.WriteLine($"Back end: {Backends.Default}. {Backends.Reason}");
if (args is [string name] && tables.TryGetValue(name, out Action<TextWriter>? write))
{
    write(Console.Out);
    return 0;
}

// The baselines get one core, as the decoders do.
MathNet.Numerics.Control.UseSingleThread();
Console.WriteLine($"Math.NET provider: {LinearAlgebraControl.Provider}");

Job job = args.Contains("--dry") ? Job.Dry
    : args.Contains("--short") ? Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(50)).WithWarmupCount(3)
        .WithIterationCount(5).WithEvaluateOverhead(false).WithUnrollFactor(1)
    : Job.Default;
ManualConfig config = ManualConfig.CreateMinimumViable()
    .AddJob(job.WithToolchain(InProcessEmitToolchain.Instance).AsDefault())
    .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)))
    .AddExporter(BenchmarkDotNet.Exporters.MarkdownExporter.GitHub)
    .HideColumns(Column.Median, Column.RatioSD, Column.AllocRatio)
    .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(40))
    .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));

string[] rest = [.. args.Where(argument => argument is not ("--dry" or "--short"))];
bool chosen = rest.Any(argument => argument == "-f" || argument.StartsWith("--filter", StringComparison.Ordinal));
Summary[] summaries =
    [.. BenchmarkSwitcher.FromAssembly(
        typeof(Program).Assembly).Run(chosen ? rest : [.. rest, "--filter", "*"], config)];
bool onlyAsked = rest.Any(argument => argument is "--help" or "--list" or "--info" or "--version");
bool failed = summaries.Any(s => s.HasCriticalValidationErrors || s.Reports.Any(report => !report.Success));
return failed || (summaries.Length == 0 && !onlyAsked) ? 1 : 0;
