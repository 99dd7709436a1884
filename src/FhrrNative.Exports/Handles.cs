using System.Collections.Concurrent;
using System.Runtime;
using System.Runtime.InteropServices;

namespace FhrrNative.Exports;

/// <summary>A handle is a number that is never used twice, so a stale or wrong one is an error.</summary>
internal static unsafe class Handles
{
    private const int Revision = 2;

    private static readonly ConcurrentDictionary<nint, object> Live = new();
    private static long last;

    // All work starts with a handle. Collecting garbage in the background would take one more of the host's threads.
    static Handles() => GCSettings.LatencyMode = GCLatencyMode.Batch;

    [UnmanagedCallersOnly(EntryPoint = "fhrr_decoder_revision")]
    public static int LibraryRevision() => Revision;

    [UnmanagedCallersOnly(EntryPoint = "fhrr_free")]
    public static void Free(nint handle) => Live.TryRemove(handle, out _);

    [UnmanagedCallersOnly(EntryPoint = "fhrr_cancel_create")]
    public static ErrorCode CreateCancel(nint* cancel) => Create(cancel, () => new CancellationTokenSource());

    [UnmanagedCallersOnly(EntryPoint = "fhrr_cancel_request")]
    public static ErrorCode RequestCancel(nint cancel) =>
        Errors.Guard(() => Get<CancellationTokenSource>(cancel, nameof(cancel)).Cancel());

    public static ErrorCode Create(nint* handle, Func<object> make) => Errors.Guard(() =>
    {
        ref nint result = ref Buffers.One(handle);
        result = 0;
        object made = make();
        result = (nint)Interlocked.Increment(ref last);
        Live[result] = made;
    });

    public static T Get<T>(nint handle, string kind) => Live.TryGetValue(handle, out object? found) && found is T live
        ? live
        : throw new ArgumentException($"The {kind} is null, has been freed, or is another kind of handle.");

    public static CancellationToken Token(nint cancel) =>
        cancel == 0 ? default : Get<CancellationTokenSource>(cancel, nameof(cancel)).Token;
}
