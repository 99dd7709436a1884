namespace FhrrNative.Experiments.Drawing;

/// <summary>A row of a figure's CSV. Z is a map's similarity, or the standard deviation about a mean Y.</summary>
internal sealed record Datum(string Panel, string Series, string X, string Y, string Z);
