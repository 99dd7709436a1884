namespace FhrrNative.Algebra;

/// <summary>What the elements of a <see cref="VectorView"/> are.</summary>
internal enum ElementKind
{
    Complex64,
    Complex128,
    Hrr32,
    Hrr64,
    Phases32,
    Phases64,
}
