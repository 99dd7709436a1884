namespace FhrrNative.Cli.Output;

/// <summary>Finds the file that a path leads to, through any symbolic links.</summary>
internal static class RealPath
{
    // As many as Linux follows before it reports a loop.
    private const int MaxLinks = 40;

    public static StringComparer Comparer =>
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static string Of(string path)
    {
        int links = 0;
        return Resolve(Path.GetFullPath(path));

        string Resolve(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            string folder = Resolve(parent);
            string file = Path.GetFullPath(Path.Join(folder, Path.GetFileName(full)));
            return new FileInfo(file).LinkTarget is not { } link ? file
                : ++links <= MaxLinks ? Resolve(Path.Combine(folder, link))
                : throw new UsageException($"{path}: its symbolic links form a loop.");
        }
    }
}
