namespace FhrrNative.Tests.Files;

/// <summary>A temporary folder that is deleted with its contents.</summary>
internal sealed class ScratchFolder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("fhrr-");

    public IEnumerable<string> Names => folder.EnumerateFileSystemInfos().Select(entry => entry.Name).Order();

    /// <summary>The path of a file in the folder.</summary>
    public string this[string name] => Path.Join(folder.FullName, name);

    public void Dispose() => folder.Delete(recursive: true);
}
