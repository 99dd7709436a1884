namespace FhrrNative.Experiments.Trials;

/// <summary>How much work goes into one figure, and the running of it.</summary>
internal sealed class Study(string name, bool quick)
{
    private const int BarWidth = 30;

    private readonly Lock console = new();

    public bool IsQuick => quick;

    public int Trials => quick ? 3 : 100;

    public int TrainingSteps => quick ? 10 : 1000;

    /// <summary>Measures each case, on all cores, with a progress bar at a terminal. The order is kept.</summary>
    public TResult[] Run<TCase, TResult>(IReadOnlyList<TCase> cases, Func<TCase, TResult> measure)
    {
        var results = new TResult[cases.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        int done = 0;
        Show(0, cases.Count);
        Parallel.For(0, cases.Count, options, i =>
        {
            results[i] = measure(cases[i]);
            lock (console)
            {
                Show(++done, cases.Count);
            }
        });
        return results;
    }

    private void Show(int done, int total)
    {
        if (!Console.IsErrorRedirected)
        {
            string line = $"{name} [{new string('#', BarWidth * done / total),-BarWidth}] {done}/{total}";
            Console.Error.Write($"\r{(done < total ? line : new string(' ', line.Length))}\r");
        }
    }
}
