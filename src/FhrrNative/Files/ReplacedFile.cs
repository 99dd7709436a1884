namespace FhrrNative.Files;

/// <summary>Writes a file so that a failure leaves what it held before.</summary>
internal static class ReplacedFile
{
    public static void Write(string path, Action<Stream> write)
    {
        using (var file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write))
        {
            // A new file has nothing to lose, and a pipe or a device must not be replaced.
            if (!file.CanSeek || file.Length == 0)
            {
                write(file);
                return;
            }
        }

        string full = Path.GetFullPath(path);
        string target = File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName ?? full;
        string draft = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(file);
                file.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
