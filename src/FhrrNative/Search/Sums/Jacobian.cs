using System.Numerics;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Products with the Jacobian J of some atoms, formed by passes of the kernel and without storing J. For an atom
/// A·e, the unknowns are the changes in A, in A × each coordinate and, if it is unknown, in A × its phase. Their
/// columns are e, i aⱼ e and i e, so a pass's value, gradient and curvature hold every product of two atoms' columns.
/// </summary>
internal sealed class Jacobian(DirectObjective objective, Evaluator evaluator, Carriers carriers)
{
    private readonly int axes = objective.Axes;
    private readonly bool hasPhase = objective.CommonPhase == CommonPhase.Any;
    private readonly PlaneBuffer bound = new(objective.Terms.Count), unbound = new(objective.Terms.Count);
    private readonly double[] point = new double[objective.Axes], first = new double[objective.Axes + 2];
    private readonly double[] second = new double[SymmetricMatrix.Length(objective.Axes + 1)];

    /// <summary>For each atom.</summary>
    public int Unknowns => axes + (hasPhase ? 2 : 1);

    /// <summary>Jᵀ·values</summary>
    public void Project(ReadOnlySpan<Atom> atoms, Planes values, Span<double> product)
    {
        for (int i = 0; i < atoms.Length; i++)
        {
            atoms[i].Point.CopyTo(point, 0);
            Sum(values, atoms[i], curvature: false);
            first.AsSpan(0, Unknowns).CopyTo(product[(i * Unknowns)..]);
        }
    }

    /// <returns>Minus the Hessian of the values' sum at an atom. It lasts until the next call.</returns>
    public Span<double> Curvature(Planes values, Atom atom)
    {
        atom.Point.CopyTo(point, 0);
        Sum(values, atom, curvature: true);
        return second.AsSpan(0, SymmetricMatrix.Length(axes));
    }

    /// <summary>Jᵀ·metric·J, as a <see cref="SymmetricMatrix"/>.</summary>
    public void Gram(ReadOnlySpan<Atom> atoms, in Metric metric, Span<double> gram)
    {
        gram.Clear();
        AddGram(atoms, metric.Even, sign: 1, gram);
        if (metric.Odd is { } odd)
        {
            AddGram(atoms, odd, sign: -1, gram);
        }
    }

    /// <summary>Adds Re Σ weights conj(left column) × right column, the last conjugated if the sign is −1.</summary>
    private void AddGram(ReadOnlySpan<Atom> atoms, Planes weights, int sign, Span<double> gram)
    {
        for (int right = 0; right < atoms.Length; right++)
        {
            Planes values = Bind(weights, atoms[right], conjugate: sign < 0, bound.Planes);
            for (int left = right; left < atoms.Length; left++)
            {
                for (int j = 0; j < axes; j++)
                {
                    point[j] = atoms[left].Point[j] - (sign * atoms[right].Point[j]);
                }

                Sum(values, atoms[left], curvature: true);
                AddBlock(left * Unknowns, right * Unknowns, sign, gram);
            }
        }
    }

    private void AddBlock(int top, int left, int sign, Span<double> gram)
    {
        for (int p = 0; p < Unknowns; p++)
        {
            Span<double> row = gram.Slice(SymmetricMatrix.Length(top + p) + left, top == left ? p + 1 : Unknowns);
            row[0] += first[p];
            for (int q = 1; q < row.Length; q++)
            {
                row[q] += sign * (p == 0 ? -first[q] : second[SymmetricMatrix.At(p - 1, q - 1)]);
            }
        }
    }

    /// <summary>
    /// With w the values unbound from an atom and demodulated to the point, sets first to Σ Re w and Σ a Im w, and
    /// second to Σ a aᵀ Re w. The phase counts as one more axis, on which every a is 1.
    /// </summary>
    private void Sum(Planes values, Atom atom, bool curvature)
    {
        values = Bind(values, atom, conjugate: true, unbound.Planes);
        ObjectiveSums sums = evaluator.EvaluateRealPart(values, point, curvature);
        first[0] = sums.Value;
        sums.Gradient.CopyTo(first.AsSpan(1));
        sums.Curvature.CopyTo(second);
        if (!hasPhase)
        {
            return;
        }

        // The terms i·w have the real parts −Im w, and the imaginary parts Re w.
        evaluator.Multiply(values, Complex.ImaginaryOne, unbound.Planes);
        sums = evaluator.EvaluateRealPart(unbound.Planes, point, curvature: false);
        first[^1] = -sums.Value;
        sums.Gradient.CopyTo(second.AsSpan(SymmetricMatrix.Length(axes)));
        second[^1] = first[0];
    }

    private Planes Bind(Planes values, Atom atom, bool conjugate, Planes scratch)
    {
        values = carriers.Multiply(values, atom.Carrier, conjugate, scratch);
        if (!hasPhase)
        {
            return values;
        }

        evaluator.Multiply(values, conjugate ? Complex.Conjugate(atom.Phasor) : atom.Phasor, scratch);
        return scratch;
    }
}
