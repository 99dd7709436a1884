namespace FhrrNative.Cli.Tests;

/// <summary>Gains a quarter of a second at each reading and fires no timer, so no test depends on real time.</summary>
internal sealed class StepClock : TimeProvider
{
    private long readings;

    public override long TimestampFrequency => 4;

    public override long GetTimestamp() => readings++;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, period);
}
