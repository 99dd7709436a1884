using System.Runtime.InteropServices;
using FhrrNative.Files;

namespace FhrrNative.Cli.Output;

/// <summary>Writes rows that start with a point, as CSV, as a JSON array of objects, or as a float64 matrix.</summary>
internal sealed class TableWriter
{
    private readonly string[] columns;
    private readonly int axes;
    private readonly List<double> rows = [];
    private readonly NpyWriter<double>? npy;
    private readonly TextSink? text;

    public TableWriter(Stream stream, string extension, int axes, string[] afterPoint)
    {
        this.axes = axes;
        columns = [.. PerAxis("x", axes), .. afterPoint];
        if (extension == ".npy")
        {
            npy = new(stream, columns.Length);
            return;
        }

        text = new(stream, extension == ".json");
        for (int i = 0; i < columns.Length && !text.IsJson; i++)
        {
            text.Text(columns[i] + (i + 1 < columns.Length ? "," : "\n"));
        }
    }

    /// <summary>For each column whose numbers are written in text as words, those words.</summary>
    public Dictionary<string, string[]> Words { get; } = [];

    public static IEnumerable<string> PerAxis(string prefix, int axes) =>
        Enumerable.Range(0, axes).Select(axis => prefix + axis);

    /// <summary>Adds the next values, row after row.</summary>
    public void Add(params ReadOnlySpan<double> values) => rows.AddRange(values);

    /// <summary>Writes the rows added so far.</summary>
    public void Flush()
    {
        npy?.Write(CollectionsMarshal.AsSpan(rows));
        for (int start = 0; text is not null && start < rows.Count; start += columns.Length)
        {
            WriteRow(text, start);
        }

        text?.Flush();
        rows.Clear();
    }

    public void Finish()
    {
        Flush();
        text?.Finish();
    }

    private static bool IsBeyondSingle(double value) => double.IsNormal(value) && !float.IsNormal((float)value);

    private void WriteRow(TextSink sink, int start)
    {
        string quote = sink.IsJson ? "\"" : "";
        sink.BeginRow("{");
        for (int i = 0; i < columns.Length; i++)
        {
            sink.Text(i > 0 ? "," : "");
            if (sink.IsJson)
            {
                sink.Text(quote);
                sink.Text(columns[i]);
                sink.Text("\":");
            }

            double value = rows[start + i];
            if (Words.TryGetValue(columns[i], out string[]? words))
            {
                sink.Text(quote);
                sink.Text(words[(int)value]);
                sink.Text(quote);
            }
            else if (i < axes || double.IsInteger(value) || IsBeyondSingle(value))
            {
                sink.Number(value);
            }
            else
            {
                // Only the coordinates are known to more than single precision.
                sink.Number((float)value);
            }
        }

        sink.EndRow("}");
    }
}
