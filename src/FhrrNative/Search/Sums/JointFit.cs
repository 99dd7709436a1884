using System.Numerics;
using System.Runtime.InteropServices;
using FhrrNative.Kernels;
using FhrrNative.Numerics;
using FhrrNative.Terms;

namespace FhrrNative.Sums;

/// <summary>
/// Moves a model's atoms to the least cost, by Levenberg–Marquardt: (JᵀJ + λ diag JᵀJ) step = Jᵀ rest. The atoms of a
/// cluster move together, and the clusters one after another.
/// </summary>
internal sealed class JointFit(DirectObjective objective, SumBudget budget, SumModel model)
{
    // Points a lobe apart settle in three or four; a pair a third of a lobe apart follows a curved valley for twenty.
    private const int MostSweeps = 60;

    // A step is worth taking if it gains this share of σ² for each atom, a tenth of a standard error's worth.
    private const double LeastGain = 0.01;

    // Models differ by tens of σ², so a fit that only compares them can stop sooner.
    private const double RoughGain = 0.1;
    private const int RoughSweeps = 15;

    // λ starts at the first, falls after a good step, as far as JᵀJ's rounding, and rises after a bad one.
    private const double FirstDamping = 1e-4, LeastDamping = 1e-7, DampingFall = 5, DampingRise = 8;

    // By then λ is over 1, and only rounding can have refused the step.
    private const int MostTries = 9;

    // The filter and the atoms hardly affect each other, unless two points are close. They have settled when a turn
    // gains under this many times what a step must.
    private const int MostTurns = 20;
    private const double SettledFilter = 30;

    // Solving for u unknowns takes u³ / 6 products, and a pass takes as long for each term as this many of them.
    private const double ProductsPerTerm = 1;

    // A longer move, in RMS radians, could leave the lobe.
    private const double LongestMove = 1;

    private readonly PlaneBuffer others = new(objective.Terms.Count), trial = new(objective.Terms.Count);
    private double leastGain = LeastGain;
    private double[] gram = [], factors = [], gradient = [], step = [];

    private double Tolerance =>
        leastGain * Math.Max(model.Variance, model.Loss.NegligibleEnergy / model.Loss.Freedom);

    /// <summary>Refits every atom and, in turn with them, any filter.</summary>
    public void Run(int sweeps = MostSweeps, double gain = LeastGain)
    {
        leastGain = gain;
        MoveAtoms(sweeps);
        for (int turn = 0; turn < Math.Min(sweeps, MostTurns) && model.FitsFilter && !budget.IsSpent; turn++)
        {
            double before = model.Loss.Cost;
            model.RefitFilter();
            MoveAtoms(sweeps);
            if (before - model.Loss.Cost < SettledFilter * Tolerance)
            {
                return;
            }
        }
    }

    /// <summary>The same, only as closely as is needed to compare models.</summary>
    public void RunRoughly() => Run(RoughSweeps, RoughGain);

    private void MoveAtoms(int sweeps) => model.Revise(clusters =>
    {
        double[] dampings = [.. clusters.Select(_ => FirstDamping)];
        double[] settledAt = [.. clusters.Select(_ => double.NegativeInfinity)];
        double gained = 0;
        for (double before = -1; gained > before && sweeps > 0; sweeps--)
        {
            before = gained;
            model.Loss.Calibrate(model.Sum);
            for (int i = 0; i < clusters.Count; i++)
            {
                // What others have gained since a cluster settled reaches it in proportion to its unknowns.
                double share = clusters[i].Count * model.Jacobian.Unknowns / model.Loss.Freedom;
                if ((gained - settledAt[i]) * share > Tolerance)
                {
                    double cost = model.Loss.Cost;
                    settledAt[i] = TryStep(clusters[i], ref dampings[i]) ? double.NegativeInfinity : gained;
                    gained += cost - model.Loss.Cost;
                }
            }
        }
    });

    /// <summary>Refits one cluster, until it settles or the cost is below a target.</summary>
    public void Run(List<Atom> cluster, double target)
    {
        double damping = FirstDamping;
        bool hasMoved = cluster.Count > 0;
        for (int step = 0; hasMoved && step < MostSweeps && model.Loss.Cost >= target; step++)
        {
            hasMoved = TryStep(cluster, ref damping);
        }
    }

    /// <returns>False if no step is worth taking.</returns>
    private bool TryStep(List<Atom> cluster, ref double damping)
    {
        budget.Tick();
        if (budget.IsSpent)
        {
            return false;
        }

        int count = cluster.Count * model.Jacobian.Unknowns;
        Linearize(CollectionsMarshal.AsSpan(cluster), count);
        double before = model.Loss.Cost, tolerance = Tolerance * Math.Max(cluster.Count - 1, 1);
        bool tried = false;
        for (int tries = 0; tries < MostTries; tries++, damping *= DampingRise)
        {
            if (!TrySolve(count, damping))
            {
                continue;
            }

            if (!(SymmetricMatrix.Dot(gradient.AsSpan(0, count), step) > tolerance))
            {
                break;
            }

            if (!tried)
            {
                SetOthers(cluster);
                tried = true;
            }

            List<Atom> moved = [.. cluster.Select((atom, i) => Moved(atom, i * model.Jacobian.Unknowns))];
            others.Planes.CopyTo(trial.Planes);
            model.AddTo(trial.Planes, moved, 1);
            model.Loss.Evaluate(trial.Planes);
            if (model.Loss.Cost < before)
            {
                trial.Planes.CopyTo(model.Sum);
                moved.CopyTo(CollectionsMarshal.AsSpan(cluster));
                damping = Math.Max(damping / DampingFall, LeastDamping);
                return true;
            }
        }

        if (tried)
        {
            model.Loss.Evaluate(model.Sum);
        }

        damping = FirstDamping;
        return false;
    }

    /// <summary>Sums the atoms outside a cluster.</summary>
    private void SetOthers(List<Atom> cluster)
    {
        if (cluster == model.Atoms)
        {
            others.Planes.Clear();
            return;
        }

        model.Sum.CopyTo(others.Planes);
        model.AddTo(others.Planes, cluster, -1);
    }

    private void Linearize(ReadOnlySpan<Atom> atoms, int count)
    {
        int length = SymmetricMatrix.Length(count);
        if (gradient.Length < count)
        {
            (gram, factors) = (new double[length], new double[length]);
            (gradient, step) = (new double[count], new double[count]);
        }

        model.Jacobian.Project(atoms, model.Loss.Rest, gradient);
        model.Jacobian.Gram(atoms, model.Loss.Metric, gram.AsSpan(0, length));
    }

    private bool TrySolve(int count, double damping)
    {
        budget.Spend(Math.Pow(count, 3) / 6 / ProductsPerTerm);
        gram.AsSpan(0, SymmetricMatrix.Length(count)).CopyTo(factors);
        SymmetricMatrix.ScaleDiagonal(factors, count, 1 + damping);
        gradient.AsSpan(0, count).CopyTo(step);
        return SymmetricMatrix.TrySolve(factors, step.AsSpan(0, count));
    }

    /// <summary>The atom after its part of the step, which starts at this unknown.</summary>
    private Atom Moved(Atom atom, int start)
    {
        ReadOnlySpan<double> move = step.AsSpan(start + 1, objective.Axes);
        double angle = objective.CommonPhase == CommonPhase.Any ? step[start + 1 + objective.Axes] : 0;
        double amplitude = atom.Amplitude + step[start];

        // The unknowns are the amplitude times each move.
        double length = Math.Sqrt(SymmetricMatrix.Quadratic(objective.Terms.Moments, move) + (angle * angle));
        double divisor = Math.Max(Math.Abs(amplitude), length / LongestMove);
        double scale = divisor > 0 ? Math.CopySign(1 / divisor, amplitude) : 0;
        double[] point = [.. atom.Point];
        for (int j = 0; j < point.Length; j++)
        {
            point[j] += scale * move[j];
        }

        Complex phasor = atom.Phasor * Complex.FromPolarCoordinates(1, scale * angle);
        return atom with { Point = point, Amplitude = amplitude, Phasor = phasor };
    }
}
