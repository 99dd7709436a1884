using ScottPlot;
using SkiaSharp;

namespace FhrrNative.Cli.Plots;

/// <summary>Gives plots a font of their own, because servers and containers often have none.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    private const string Family = "DejaVu Sans";

    private static readonly EmbeddedFont Instance = new();

    private readonly SKTypeface typeface =
        SKTypeface.FromStream(typeof(EmbeddedFont).Assembly.GetManifestResourceStream("DejaVuSans-ascii.ttf"));

    public static void Install()
    {
        Fonts.FontResolvers.Insert(0, Instance);
        Fonts.Default = Family;
    }

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => typeface;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        typeface;
}
