namespace FhrrNative.Decoding;

/// <summary>
/// Takes a sum of encodings apart, as Newtonized orthogonal matching pursuit does: find the highest peak of what is
/// left, subtract it, and refit every point against the others until none moves.
/// </summary>
internal sealed unsafe class Separator(Bench bench, Search search, Climber climber, Findings findings, Judge judge)
{
    // What is left below this share of the vector is the error of the fit, not another point.
    private const double Negligible = 2e-3;

    private const int MostSweeps = 40, MostOutside = 8;

    /// <summary>The points inside the bounds, strongest first. The loaded vector is left as the residual.</summary>
    public List<(Peak Peak, DecodeStatus Status)> Run(int most, out bool complete)
    {
        var parts = new List<(Peak Peak, bool Inside)>();
        double whole = bench.Rms;
        complete = true;
        for (int inside = 0; inside < most && parts.Count - inside <= MostOutside && bench.Rms > Negligible * whole;)
        {
            complete = search.Run();
            judge.Status();
            if (!(findings.Best.Height > Math.Max(findings.NoiseHeight, Negligible * whole)))
            {
                break;
            }

            // A point outside the bounds is fitted too, or its side lobes would pass for points.
            Peak found = judge.HasSource ? judge.Source : findings.Best;
            Peak part = new(found.Point.Length) { Height = found.Height };
            found.Point.CopyTo(part.Point, 0);
            parts.Add((part, !judge.HasSource));
            inside += judge.HasSource ? 0 : 1;
            Add(part, -1);
            Refit(parts, whole);
        }

        var points = new List<(Peak Peak, DecodeStatus Status)>();
        foreach ((Peak part, _) in parts.Where(part => part.Inside && part.Peak.Height > Negligible * whole))
        {
            Add(part, 1);
            findings.Clear();
            part.Point.CopyTo(findings.Start, 0);
            findings.Climb();
            findings.VisitSideLobes();
            DecodeStatus status = judge.Status();
            Add(part, -1);
            if (status != DecodeStatus.NoMatch)
            {
                points.Add((part, status));
            }
        }

        points.Sort((a, b) => b.Peak.Height.CompareTo(a.Peak.Height));
        return points;
    }

    private void Refit(List<(Peak Peak, bool Inside)> parts, double whole)
    {
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            bench.Cancellation.ThrowIfCancellationRequested();
            double before = bench.Rms;
            foreach ((Peak part, bool inside) in parts)
            {
                Add(part, 1);
                climber.Climb(bench.Vector, part, inside);
                Add(part, -1);
            }

            // Stop when a sweep explains less than a hundredth of one term's share of the noise.
            if (1 - Math.Pow(bench.Rms / before, 2) < 0.01 / bench.Plan.Direct.Count || bench.Rms < 1e-5 * whole)
            {
                return;
            }
        }
    }

    private void Add(Peak part, int sign)
    {
        bench.Subtract(bench.Vector, part.Point, -sign * part.Height, bench.Vector);
        bench.Loaded(bench.Energy(bench.Plan.Direct, bench.Vector));
    }
}
