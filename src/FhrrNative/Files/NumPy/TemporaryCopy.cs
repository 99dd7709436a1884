namespace FhrrNative.Files;

/// <summary>Makes a stream seekable, for the layouts that cannot be read from start to end.</summary>
internal static class TemporaryCopy
{
    /// <summary>The most that is copied, so that a small archive cannot fill the disk.</summary>
    public const long MaxBytes = 4L << 30;

    public static ArrayFormatException TooLarge(string name) =>
        new(name, "a piped .npz, or a piped or zipped array in column order, is limited to 4 GiB; use a .npy file.");

    /// <summary>Copies the rest of a stream to a private file that is deleted when it is closed.</summary>
    public static FileStream Of(Stream source, string name)
    {
        var copy = new FileStream(
            Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 0, FileOptions.DeleteOnClose);
        try
        {
            if (!OperatingSystem.IsWindows())
            {
                // An unlinked file goes away even if the process is killed.
                File.Delete(copy.Name);
            }

            byte[] buffer = new byte[1 << 16];
            for (int count; (count = source.Read(buffer)) > 0;)
            {
                copy.Write(buffer, 0, copy.Position + count <= MaxBytes ? count : throw TooLarge(name));
            }

            copy.Position = 0;
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }
}
