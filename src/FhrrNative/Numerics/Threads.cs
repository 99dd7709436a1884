using System.Runtime.ExceptionServices;

namespace FhrrNative.Numerics;

/// <summary>Shares work among threads.</summary>
internal static class Threads
{
    /// <summary>Starting another thread costs about as much as evaluating this many terms.</summary>
    public const double TermsWorthOne = 200_000;

    /// <summary>Runs each share, and throws the first failure as it is.</summary>
    public static void Run(int shares, Action<int> work)
    {
        if (shares == 1)
        {
            work(0);
            return;
        }

        try
        {
            Parallel.For(0, shares, work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }
}
