using System.Runtime.InteropServices;
using FhrrNative.Files;

namespace FhrrNative.Cli.Output;

/// <summary>An <see cref="AtomicFile"/> whose faults are usage errors, and whose draft a signal removes.</summary>
internal sealed class OutputFile : IDisposable
{
    private readonly AtomicFile file;
    private readonly PosixSignalRegistration[] signals;

    /// <summary>Starts a draft of <paramref name="target"/>, which messages call <paramref name="name"/>.</summary>
    public OutputFile(string target, string name)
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
        try
        {
            file = new(target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"{name}: its folder cannot be written to. {error.Message}");
        }

        // The handlers leave the signal to end the process as usual.
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        signals = [.. endings.Select(signal => PosixSignalRegistration.Create(signal, _ => File.Delete(file.Draft)))];
    }

    public string Name { get; }

    public FileStream Stream => file.Stream;

    public void Commit() => file.Commit();

    public void Dispose()
    {
        file.Dispose();
        Array.ForEach(signals, signal => signal.Dispose());
    }

    /// <summary>Whether an error came from writing the draft, as when the disk is full.</summary>
    public bool Caused(IOException error) => error.Message.Contains(file.Draft, StringComparison.Ordinal);
}
