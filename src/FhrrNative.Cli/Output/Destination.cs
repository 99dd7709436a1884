namespace FhrrNative.Cli.Output;

/// <summary>Where results go: standard output, or a file that appears only if the command succeeds.</summary>
internal sealed class Destination(Stream stream, string extension) : IDisposable
{
    private readonly OutputFile? file;

    public Destination(OutputFile file, string extension)
        : this(file.Stream, extension) => this.file = file;

    /// <summary>The format, as a lower-case extension with its dot.</summary>
    public string Extension => extension;

    public bool IsFile => file is not null;

    /// <summary>Has the whole result written, and then makes it final.</summary>
    public void Write(Action<Stream> write)
    {
        try
        {
            write(stream);
            file?.Commit();
        }
        catch (IOException error) when (file?.Caused(error) == true)
        {
            throw new UsageException($"{file.Name}: left as it was. {error.Message}");
        }
    }

    public void Dispose() => file?.Dispose();
}
