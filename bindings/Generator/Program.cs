// Writes the P/Invoke declarations for fhrr.h.
using CppAst.CodeGen.Common;
using CppAst.CodeGen.CSharp;
using Zio.FileSystems;

if (args is not [string header, string compilerIncludes, string output])
{
    Console.Error.WriteLine("usage: Generator HEADER COMPILER_INCLUDE_FOLDER OUTPUT");
    return 2;
}

// The default target stays: a Linux one would map int64_t to CLong, which has 32 bits on Windows.
var options = new CSharpConverterOptions
{
    DefaultNamespace = "FhrrNative.Kernels",
    DefaultClassLib = "NativeMethods",
    DefaultOutputFilePath = "/NativeMethods.g.cs",
    DefaultDllImportNameAndArguments = "KernelLibrary.Name",
    GenerateAsInternal = true,
    GenerateEnumItemAsFields = false,
    AllowMarshalForString = false,
    EnableAutoByRef = false,
    ParseComments = false,
};
options.AdditionalArguments.Add("-ffreestanding");
options.SystemIncludeFolders.Add(compilerIncludes);

CSharpCompilation? compilation = CSharpConverter.Convert([Path.GetFullPath(header)], options);
if (compilation is null || compilation.HasErrors)
{
    Console.Error.WriteLine($"{header} could not be parsed: {compilation?.Diagnostics}");
    return 1;
}

using var files = new MemoryFileSystem();
compilation.DumpTo(new CodeWriter(new CodeWriterOptions(files)));
using var reader = new StreamReader(files.OpenFile(options.DefaultOutputFilePath, FileMode.Open, FileAccess.Read));
File.WriteAllText(output, reader.ReadToEnd().ReplaceLineEndings("\n"));
return 0;
