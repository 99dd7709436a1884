namespace FhrrNative.Files;

/// <summary>Writes a draft beside a file, and replaces the file only when the draft is complete and on disk.</summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly string target;

    /// <param name="target">A full path that is not a symbolic link.</param>
    public AtomicFile(string target)
    {
        this.target = target;
        Draft = Path.Join(Path.GetDirectoryName(target), $".fhrr-{Path.GetRandomFileName()}.tmp");
        Stream = new FileStream(Draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
        try
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(Draft, File.GetUnixFileMode(target));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Draft { get; }

    public FileStream Stream { get; }

    /// <summary>Writes to any path, so that a failure leaves what it held before.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        using (var existing = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write))
        {
            // A new file has nothing to lose, and a pipe or a device must not be replaced.
            if (!existing.CanSeek || existing.Length == 0)
            {
                write(existing);
                return;
            }
        }

        string full = Path.GetFullPath(path);
        using var file = new AtomicFile(File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName ?? full);
        write(file.Stream);
        file.Commit();
    }

    public void Commit()
    {
        Stream.Flush(flushToDisk: true);
        Stream.Dispose();
        File.Move(Draft, target, overwrite: true);
    }

    public void Dispose()
    {
        Stream.Dispose();
        File.Delete(Draft);
    }
}
