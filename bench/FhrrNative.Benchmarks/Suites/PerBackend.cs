namespace FhrrNative.Benchmarks.Suites;

/// <summary>A suite that runs on each back end that this machine has.</summary>
public abstract class PerBackend
{
    public static IEnumerable<Backend> Available =>
        Enum.GetValues<Backend>().Where(backend => backend != Backend.Auto && Backends.IsAvailable(backend));

    [ParamsSource(nameof(Available))]
    public Backend Backend { get; set; }
}
