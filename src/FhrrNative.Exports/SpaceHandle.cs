using FhrrNative.Spaces;

namespace FhrrNative.Exports;

/// <summary>A space, and the checks on vectors that go into it or come out.</summary>
internal sealed unsafe class SpaceHandle(SspSpace space)
{
    private readonly bool suitsRealVectors = ConjugateSymmetry.SuitsRealVectors(space);

    public SspSpace Space => space;

    public static SpaceHandle Of(nint handle) => Handles.Get<SpaceHandle>(handle, nameof(space));

    public VectorView Batch(Vectors* vectors)
    {
        Vectors given = Buffers.One(vectors);
        if (given.Size != space.Size)
        {
            throw new ArgumentException($"A vector has {given.Size} elements, but the space has {space.Size}.");
        }

        CheckReal(given.Form);
        return given.View();
    }

    public VectorView Single(Vectors* vector) => Buffers.One(vector).Rows == 1
        ? Batch(vector)
        : throw new ArgumentException($"This takes one vector, and not {vector->Rows}.");

    /// <summary>Writes vectors in a form. Each is first made, as complex numbers, by <paramref name="make"/>.</summary>
    public void Write(Form form, void* vectors, int rows, Action<int, Span<ComplexF>> make)
    {
        CheckWritable(form);
        int size = space.Size;
        Span<ComplexF> complex = form == Form.Hrr32
            ? new ComplexF[size]
            : Buffers.Rows((ComplexF*)vectors, rows, size, nameof(vectors));
        Span<float> real = form == Form.Hrr32 ? Buffers.Rows((float*)vectors, rows, size, nameof(vectors)) : [];
        for (int row = 0; row < rows; row++)
        {
            make(row, real.IsEmpty ? complex.Slice(row * size, size) : complex);
            if (!real.IsEmpty)
            {
                SpanAlgebra.Default.ToHrr(complex, space.Spectrum, real.Slice(row * size, size));
            }
        }
    }

    public void CheckWritable(Form form)
    {
        CheckReal(form);
        if (form is not (Form.Complex64 or Form.Hrr32))
        {
            throw new ArgumentException("Vectors are written as FHRR_COMPLEX64 or FHRR_HRR32.");
        }
    }

    private void CheckReal(Form form)
    {
        if (form is Form.Hrr32 or Form.Hrr64 && !suitsRealVectors)
        {
            throw new ArgumentException(
                "A real vector needs a conjugate-symmetric basis, and this is not one. Check the order of its "
                + "spectrum, or use complex vectors.");
        }
    }
}
