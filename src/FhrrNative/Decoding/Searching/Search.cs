namespace FhrrNative.Decoding;

/// <summary>
/// Finds the highest peak of the loaded vector. It tries the rungs in turn, subtracts each real point that it finds,
/// and stops once what is left is too weak to hold a rival, or a rung that would have shown one shows none.
/// </summary>
internal sealed unsafe class Search(Bench bench, Scanner scanner, Climber climber, Findings findings)
{
    // A rival's node may fall this many standard deviations short of its expected height.
    private const double Shortfall = 2.5;

    // Few offsets lie on a side lobe, so a scan allows for only this share of the most that one can hide.
    private const double TypicalLeak = 0.3;

    private const int MostSubtractions = 16, ExhaustiveCandidates = 256;

    private readonly Plan plan = bench.Plan;
    private float* rest;
    private double restPower, leak;
    private int subtractions;
    private Peak? pending;

    private bool Found => findings.Count > 0 && findings.Best.Height > findings.NoiseHeight;

    /// <returns>False if the budget ended the search before a higher peak was ruled out.</returns>
    public bool Run()
    {
        findings.Clear();
        rest = bench.Vector;
        (restPower, leak, subtractions, pending) = (bench.Rms * bench.Rms, 0, 0, null);
        double limit = bench.Work + plan.Budget;
        foreach (Rung rung in plan.Rungs)
        {
            bool again = true;
            while (again && (findings.Count == 0 || bench.Work + rung.Cost <= limit))
            {
                bench.Cancellation.ThrowIfCancellationRequested();
                if (rung.IsExhaustive)
                {
                    return Exhaust(rung, limit);
                }

                if (Try(rung, limit, out again))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private bool Try(Rung rung, double limit, out bool again)
    {
        again = false;
        if (pending is not null)
        {
            double weight = subtractions++ == 0 ? pending.Height : climber.HeightAt(rest, pending.Point);
            bench.Subtract(rest, pending.Point, weight, bench.Residual);
            rest = bench.Residual;
            pending = null;
        }

        // A rival keeps at least this height once the points found so far are taken out.
        TermSet set = rung.Grid.Set;
        double rival = Found ? findings.Best.Height - (2 * findings.Deviation) - (TypicalLeak * leak) : 0;
        double floor = double.NegativeInfinity;
        if (Found && findings.Best.Height < 0.75 * rung.Similarity * Math.Sqrt(Math.Max(restPower, 0)))
        {
            return false;
        }

        float* terms = bench.Gather(set, rest);
        if (rival > 0)
        {
            floor = (set.Height(rival) * rung.Loss * set.Count) - (Shortfall * Math.Sqrt(bench.Energy(set, terms) / 2));
        }

        // Spend about as much on climbing as on the scan.
        int wanted = (int)Math.Clamp(rung.Grid.Cost / (8 * plan.Direct.Stride), 2, 48);
        scanner.Scan(rung.Grid, terms, wanted + 1);
        for (int tried = 0; ; tried++)
        {
            double value = scanner.Next(findings.Start);
            if (value < floor || (rival > 0 && double.IsNegativeInfinity(value)))
            {
                return true;
            }

            if (tried == wanted || !double.IsFinite(value) || (findings.Count > 0 && bench.Work > limit))
            {
                return false;
            }

            climber.Follow(rung.Chain, rest, findings.Start);
            if (findings.Climb() is not { } peak || peak.Height <= findings.NoiseHeight)
            {
                continue;
            }

            if (peak == findings.Best)
            {
                findings.VisitSideLobes();
                peak = findings.Best;
            }

            // Cauchy–Schwarz: no other point can gain more from the rest than its RMS modulus.
            double own = rest == bench.Vector ? peak.Height : climber.HeightAt(rest, peak.Point);
            restPower -= own * own;
            double ceiling = plan.SideLobes.Ceiling, rivalHeight = findings.RivalHeight;
            if (subtractions == 0
                && (ceiling * own) + Math.Sqrt(
                    Math.Max(restPower, 0) * (1 - Math.Min(ceiling * ceiling, 1))) < rivalHeight)
            {
                return true;
            }

            // The high side lobes were visited one by one, so only the lower ones can hide part of a rival.
            leak = Math.Max(leak, Math.Min(ceiling, 0.3) * own);
            if (Math.Sqrt(Math.Max(restPower, 0)) + leak < rivalHeight)
            {
                return true;
            }

            again = subtractions < MostSubtractions;
            pending = again ? peak : null;
            return false;
        }
    }

    /// <summary>
    /// Scans the direct objective of the whole vector, and climbs every node that could lead to a rival.
    /// </summary>
    private bool Exhaust(Rung rung, double limit)
    {
        scanner.Scan(rung.Grid, bench.Vector, ExhaustiveCandidates);
        for (double value; double.IsFinite(value = scanner.Next(findings.Start));)
        {
            if (findings.Count > 0)
            {
                double least = Found ? Math.Max(findings.RivalHeight, findings.NoiseHeight) : findings.Best.Height;
                // Noise makes some peaks sharper than a true one, by up to a third of its own deviation at a node.
                if (value < ((least * rung.Loss) - (findings.Deviation / 3)) * plan.Direct.Count)
                {
                    break;
                }

                if (bench.Work > limit)
                {
                    return false;
                }
            }

            if (!findings.IsKnown(findings.Start, 0.6))
            {
                findings.Climb();
            }
        }

        // A side lobe can be a rival even when it is below the noise.
        findings.VisitSideLobes();
        return true;
    }
}
