using System.Runtime.InteropServices;
using FhrrNative.Cli.Input;
using FhrrNative.Files;
using FhrrNative.Spaces;

namespace FhrrNative.Cli.Output;

/// <summary>Encodes points, and writes their vectors as CSV, JSON or .npy.</summary>
internal sealed class VectorWriter
{
    private readonly SspSpace space;
    private readonly VectorForm form;
    private readonly ComplexF[] vector;
    private readonly float[] reals;
    private readonly NpyWriter<ComplexF>? complexNpy;
    private readonly NpyWriter<float>? realNpy;
    private readonly TextSink? text;

    public VectorWriter(Stream stream, string extension, SspSpace space, VectorForm form)
    {
        if (form == VectorForm.Hrr && !ConjugateSymmetry.SuitsRealVectors(space))
        {
            throw new UsageException("a real HRR vector needs a conjugate-symmetric basis, and this is not one. "
                + "Check --spectrum, create the space with --real, or write --as fhrr.");
        }

        this.space = space;
        this.form = form;
        vector = new ComplexF[space.Size];
        reals = new float[space.Size];
        text = extension == ".npy" ? null : new(stream, extension == ".json");
        complexNpy = text is null && form == VectorForm.Fhrr ? new(stream, space.Size) : null;
        realNpy = text is null && form != VectorForm.Fhrr ? new(stream, space.Size) : null;
    }

    /// <summary>Writes the encoding of a point.</summary>
    public void Write(ReadOnlySpan<double> point)
    {
        space.EncodeBatch(point, vector);
        WriteVector();
    }

    public void Write(ReadOnlySpan<ComplexF> elements)
    {
        elements.CopyTo(vector);
        WriteVector();
    }

    /// <summary>Writes a row of NaN, which keeps the later rows in their places.</summary>
    public void WriteInvalid()
    {
        Array.Fill(vector, new(float.NaN, float.NaN));
        WriteVector();
    }

    public void Finish() => text?.Finish();

    private void WriteVector()
    {
        if (form == VectorForm.Hrr)
        {
            SpanAlgebra.Default.ToHrr(vector, space.Spectrum, reals);
        }

        for (int k = 0; form == VectorForm.Phases && k < vector.Length; k++)
        {
            reals[k] = MathF.Atan2(vector[k].Imaginary, vector[k].Real);
        }

        complexNpy?.Write(vector);
        realNpy?.Write(reals);
        if (text is not null)
        {
            WriteRow(text, form == VectorForm.Fhrr ? MemoryMarshal.Cast<ComplexF, float>(vector.AsSpan()) : reals);
        }
    }

    private void WriteRow(TextSink sink, ReadOnlySpan<float> values)
    {
        sink.BeginRow("[");
        for (int i = 0; i < values.Length; i++)
        {
            sink.Text(i > 0 ? "," : "");
            if (form != VectorForm.Fhrr)
            {
                sink.Number(values[i]);
                continue;
            }

            sink.Text(sink.IsJson ? "[" : "");
            sink.Number(values[i++]);
            sink.Text(sink.IsJson ? "," : float.IsNegative(values[i]) && !float.IsNaN(values[i]) ? "" : "+");
            sink.Number(values[i]);
            sink.Text(sink.IsJson ? "]" : "j");
        }

        sink.EndRow("]");
    }
}
