using System.Diagnostics;

namespace FhrrNative.Benchmarks;

/// <summary>How often the resonator factors a product, and how fast.</summary>
internal static class FactorTable
{
    private const int Size = 1024, Trials = 40;

    private static readonly (int Factors, int Symbols, double Sigma, bool Real)[] Cases =
    [
        (3, 30, 0, false), (3, 128, 0, true), (3, 128, 1, false), (3, 256, 0, false), (3, 512, 0, false),
        (4, 40, 0, false), (6, 6, 0, false), (2, 300, 2, false),
    ];

    public static void Write(TextWriter output)
    {
        output.WriteLine();
        output.WriteLine("| Vocabularies × symbols | Right | Wrong | Median milliseconds |");
        output.WriteLine("|---|--:|--:|--:|");
        foreach ((int factors, int symbols, double sigma, bool real) in Cases)
        {
            Vocabulary[] words = [.. Enumerable.Range(0, factors).Select(seed => Words(symbols, seed, real))];
            string name = $"{factors} × {symbols}{(sigma > 0 ? $", σ = {sigma}" : "")}{(real ? ", real" : "")}";
            output.WriteLine($"| {name} | {Measure(words, sigma)} |");
        }
    }

    private static Vocabulary Words(int symbols, int seed, bool real)
    {
        var words = new Vocabulary(Size, seed, real);
        for (int i = 0; i < symbols; i++)
        {
            words.Add($"{i}");
        }

        return words;
    }

    private static string Measure(Vocabulary[] words, double sigma)
    {
        var resonator = new Resonator(words);
        var random = new Random(1);
        var times = new List<double>();
        int right = 0, answered = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            string[] names = Array.ConvertAll(words, some => some.Names[random.Next(some.Names.Count)]);
            FhrrVector product = words.Zip(names, (some, name) => some[name]).Aggregate((a, b) => a * b);
            product = Corruption.AddNoise(product, sigma, trial);
            long start = Stopwatch.GetTimestamp();
            IReadOnlyList<SymbolMatch>? found = resonator.Factor(product);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            answered += found is null ? 0 : 1;
            right += found?.Select(match => match.Name).SequenceEqual(names) == true ? 1 : 0;
        }

        return $"{right} | {answered - right} | {times.Order().ElementAt(Trials / 2):N1}";
    }
}
