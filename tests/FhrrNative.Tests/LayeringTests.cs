using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FhrrNative.Tests;

/// <summary>Public types share one namespace, so the folders are read from the source and not the assembly.</summary>
public class LayeringTests
{
    // Each folder may use only those before it.
    private static readonly string[] Order =
    [
        "Primitives", "Numerics", "Kernels", "Tiles", "Fourier", "Bulk", "Algebra", "Spaces", "Terms", "Climbing",
        "Scanning", "Coupling", "Status", "Planning", "Searching", "Sums", "Batching", "Decoding", "Designing",
        "Scenes", "Files",
    ];

    private static readonly string Library = Path.Combine(Root(), "src", "FhrrNative");

    private static readonly SyntaxTree[] Sources =
    [
        .. Directory.EnumerateFiles(Library, "*.cs", SearchOption.AllDirectories)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)),
    ];

    [Fact]
    public void Folders_use_each_other_in_one_direction()
    {
        Assert.Empty(Sources.Select(Folder).Except(Order));
        var uses = Uses().Distinct().ToList();
        Assert.Contains(uses, use => Folder(use.User) == "Searching" && Folder(use.Used) == "Planning");
        Assert.Empty(uses
            .Where(use => Array.IndexOf(Order, Folder(use.Used)) > Array.IndexOf(Order, Folder(use.User)))
            .Select(use => $"{use.User.FilePath} uses {use.Used.FilePath}"));
    }

    [Fact]
    public void Planning_and_searching_need_no_pointers() => Assert.DoesNotContain(
        Sources.Where(source => Folder(source) is "Climbing" or "Status" or "Planning" or "Searching"),
        source => source.GetRoot().DescendantTokens().Any(token => token.IsKind(SyntaxKind.UnsafeKeyword)));

    [Fact]
    public void In_the_search_a_constants_name_has_one_value() => Assert.Empty(
        from source in Sources
        where Folder(source) is "Tiles" or "Terms" or "Climbing" or "Scanning" or "Status" or "Planning" or "Searching"
            or "Sums"
        from declaration in source.GetRoot().DescendantNodes().OfType<FieldDeclarationSyntax>()
        where declaration.Modifiers.Any(SyntaxKind.ConstKeyword)
        from constant in declaration.Declaration.Variables
        group constant.Initializer!.Value.ToString() by constant.Identifier.Text into values
        where values.Distinct().Count() > 1
        select values.Key);

    private static IEnumerable<(SyntaxTree User, SyntaxTree Used)> Uses()
    {
        string platform = (string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!;
        IEnumerable<MetadataReference> framework = platform.Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path));
        SyntaxTree usings = CSharpSyntaxTree.ParseText(
            "global using System; global using System.Collections.Generic; global using System.IO;"
            + "global using System.Linq; global using System.Threading; global using System.Threading.Tasks;");
        var compilation = CSharpCompilation.Create("Library", [usings, .. Sources], framework);
        return
            from source in Sources
            let model = compilation.GetSemanticModel(source)
            from name in source.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is not (null or INamespaceSymbol)
            // A partial type belongs to its first folder, and each of its members to its own.
            let home = symbol.DeclaringSyntaxReferences.MinBy(each => Array.IndexOf(Order, Folder(each.SyntaxTree)))
            where home is not null
            select (source, home.SyntaxTree);
    }

    /// <summary>The innermost folder that has a place in the order, or else the outermost.</summary>
    private static string Folder(SyntaxTree source)
    {
        string[] path = Path.GetRelativePath(Library, source.FilePath).Split(Path.DirectorySeparatorChar);
        return Array.FindLast(path, Order.Contains) ?? path[0];
    }

    private static string Root()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "FhrrNative.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("The tests are not inside the source tree.");
        }

        return folder.FullName;
    }
}
