using System.Runtime.InteropServices;
using FhrrNative.Files;

namespace FhrrNative.Cli.Output;

/// <summary>Writes decoded points as CSV, as a JSON array of objects, or as a float64 matrix.</summary>
internal sealed class ResultWriter
{
    // A status is its index here in a .npy file, which holds only numbers.
    private static readonly DecodeStatus[] Statuses =
        [DecodeStatus.Ok, DecodeStatus.Ambiguous, DecodeStatus.NoMatch, DecodeStatus.Invalid];

    private static readonly string[] Words = [.. Statuses.Select(status => Flag.Word(status))];

    private readonly string[] columns;
    private readonly int statusColumn;
    private readonly List<double> rows = [];
    private readonly NpyWriter<double>? npy;
    private readonly TextSink? text;

    public ResultWriter(Stream stream, string extension, int axes, params string[] further)
    {
        IEnumerable<string> PerAxis(string prefix) => Enumerable.Range(0, axes).Select(axis => prefix + axis);
        columns = [.. PerAxis("x"), "similarity", "status", .. PerAxis("se"), "passes", "budget_exhausted", .. further];
        statusColumn = axes + 1;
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

    public void Add(
        ReadOnlySpan<double> point,
        ReadOnlySpan<double> errors,
        DecodeOutcome outcome,
        params ReadOnlySpan<double> further)
    {
        rows.AddRange(point);
        rows.Add(outcome.Similarity);
        rows.Add(Array.IndexOf(Statuses, outcome.Status));
        rows.AddRange(errors);
        rows.Add(outcome.Passes);
        rows.Add(outcome.BudgetExhausted ? 1 : 0);
        rows.AddRange(further);
    }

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
            if (i == statusColumn)
            {
                sink.Text(quote);
                sink.Text(Words[(int)value]);
                sink.Text(quote);
            }
            else if (i < statusColumn - 1 || double.IsInteger(value))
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
