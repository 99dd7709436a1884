using System.Runtime.InteropServices;

namespace FhrrNative.Cli.Output;

/// <summary>Writes beside a file, and replaces it only when the new content is complete and on disk.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string target;
    private readonly string draft;
    private readonly PosixSignalRegistration[] signals;

    /// <summary>Starts a draft of <paramref name="target"/>, which messages call <paramref name="name"/>.</summary>
    public AtomicFile(string target, string name)
    {
        string folder = Path.GetDirectoryName(target)!;
        string? fault = Directory.Exists(target) ? "this is a folder"
            : !Directory.Exists(folder) ? "its folder does not exist"
            : File.Exists(target) && new FileInfo(target).IsReadOnly ? "it is read-only"
            : null;
        if (fault is not null)
        {
            throw new UsageException($"{name}: {fault}.");
        }

        Name = name;
        this.target = target;
        draft = Path.Join(folder, $".fhrr-{Path.GetRandomFileName()}.tmp");
        try
        {
            Stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"{name}: its folder cannot be written to. {error.Message}");
        }

        // The handlers leave the signal to end the process as usual.
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        signals = [.. endings.Select(signal => PosixSignalRegistration.Create(signal, _ => File.Delete(draft)))];
        if (!OperatingSystem.IsWindows() && File.Exists(target))
        {
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        }
    }

    public string Name { get; }

    public FileStream Stream { get; }

    public void Commit()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(draft, target, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(draft);
        Array.ForEach(signals, signal => signal.Dispose());
    }

    /// <summary>Whether an error came from writing the draft, as when the disk is full.</summary>
    public bool Caused(IOException error) => error.Message.Contains(draft, StringComparison.Ordinal);
}
