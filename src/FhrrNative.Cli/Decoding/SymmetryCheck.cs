using FhrrNative.Cli.Input;
using FhrrNative.Spaces;

namespace FhrrNative.Cli.Decoding;

/// <summary>A real vector, or half its spectrum, holds an encoding only if the basis is conjugate-symmetric.</summary>
internal static class SymmetryCheck
{
    /// <summary>Warns of real rows in another basis, and refuses half spectra.</summary>
    public static void Apply(DecodeProblem problem, VectorSource vectors, Terminal terminal)
    {
        SspSpace space = problem.Space;
        if ((vectors.Form != VectorForm.Hrr && !vectors.HalfSpectra) || ConjugateSymmetry.SuitsRealVectors(space))
        {
            return;
        }

        string fault = ConjugateSymmetry.SuitsRealVectors(Mirrors.InOtherOrder(space))
            ? $"the basis is conjugate-symmetric only in the other order: {problem.OtherOrderAdvice}"
            : "the basis is not conjugate-symmetric";
        if (vectors.HalfSpectra)
        {
            throw new UsageException($"{vectors.Rows.Name}: its rows have {vectors.Rows.Width} elements, as half "
                + $"spectra of size {space.Size} would, but {fault}.");
        }

        terminal.Say($"{vectors.Rows.Name}: real rows are read as HRR vectors, but {fault}. "
            + "The points may be wrong even where they are ok.");
    }
}
