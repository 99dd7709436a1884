namespace FhrrNative.Terms;

/// <summary>Counts the work spent on one vector, in evaluated terms, and knows if it is cancelled.</summary>
internal sealed class WorkMeter
{
    public CancellationToken Cancellation { get; private set; }

    public double Spent { get; private set; }

    /// <summary>Starts again from nothing.</summary>
    /// <exception cref="OperationCanceledException">The token is cancelled.</exception>
    public void Start(CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        Cancellation = token;
        Spent = 0;
    }

    public void Add(double terms) => Spent += terms;

    public void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();
}
