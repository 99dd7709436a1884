using FhrrNative.Algebra;

namespace FhrrNative.Decoding;

/// <summary>Decodes one vector at a time. A decoder keeps a worker for each thread that is using it.</summary>
internal sealed unsafe class Worker
{
    // A method's answer counts as being on a peak when it is within this many radians of it: a quarter of a lobe.
    private const double OnPeak = 0.45;

    private readonly Plan plan;
    private readonly CSim? csim;
    private readonly Grid? grid;
    private readonly Bench bench;
    private readonly VectorLoader loader;
    private readonly Scanner scanner;
    private readonly Climber climber;
    private readonly Findings findings;
    private readonly Search search;
    private readonly Judge judge;
    private readonly TermSet[] hintChain;
    private readonly double[] given;

    public Worker(Plan plan, CSim? csim, Grid? grid)
    {
        (this.plan, this.csim, this.grid) = (plan, csim, grid);
        bench = new(plan);
        (loader, scanner, climber) = (new(bench), new(bench), new(bench));
        findings = new(bench, climber);
        (search, judge) = (new(bench, scanner, climber, findings), new(bench, climber, findings));
        hintChain = [plan.Direct];
        given = new double[plan.Domain.Axes];
    }

    /// <summary>The weight of the last point returned.</summary>
    public double Weight { get; private set; }

    /// <inheritdoc cref="Bench.Expect"/>
    public void Expect(byte* start, byte* end) => bench.Expect(start, end);

    public DecodeOutcome Decode(
        VectorView vector, ReadOnlySpan<double> hint, Span<double> point, Span<double> errors, CancellationToken token)
    {
        fixed (byte* start = &vector.Start)
        {
            if (!Load(start, vector.Kind, token))
            {
                return Invalid(point, errors);
            }

            if (!(bench.Rms > 0))
            {
                plan.Domain.Centre.CopyTo(point);
                return Assess(point, errors);
            }

            if (!hint.IsEmpty)
            {
                plan.Domain.FromUser(hint, given);
                if (ClimbFromGiven(rough: true) is not DecodeStatus.NoMatch and var status)
                {
                    return Report(findings.Best, status, true, point, errors);
                }
            }

            if (csim is not null)
            {
                bench.Work += csim.Ascend(loader.Elements, point, token) * plan.Space.Size;
                return Assess(point, errors);
            }
        }

        if (grid is not null)
        {
            scanner.Scan(grid, bench.Vector, 1);
            scanner.Next(given);
            plan.Domain.ToUser(given, point);
            return Assess(point, errors);
        }

        bool complete = search.Run();
        return Report(findings.Best, judge.Status(), complete, point, errors);
    }

    public DecodeOutcome Assess(VectorView vector, Span<double> point, Span<double> errors) =>
        Load(vector, default) ? Assess(point, errors) : Invalid(point, errors);

    /// <summary>Every point in the vector, or none if it is invalid or holds no point.</summary>
    public List<DecodeResult> Separate(VectorView vector, int most, CancellationToken token)
    {
        if (!Load(vector, token) || !(bench.Rms > 0))
        {
            return [];
        }

        var parts = new Separator(bench, search, climber, findings, judge).Run(most, out bool complete);
        double work = bench.Work;
        Load(vector, token);
        return parts.ConvertAll(part =>
        {
            var (point, errors) = (new double[given.Length], new double[given.Length]);
            bench.Work = work;
            DecodeOutcome outcome = Report(part.Peak, part.Status, complete, point, errors);
            double similarity = loader.Similarity(climber.HeightAt(bench.Vector, part.Peak.Point), point);
            return new DecodeResult(point, errors, outcome with { Similarity = similarity }, Weight);
        });
    }

    /// <summary>The similarity at every node of a grid, or NaN for an invalid vector.</summary>
    public void Map(VectorView vector, Grid nodes, Span<float> similarities)
    {
        if (!Load(vector, default))
        {
            similarities.Fill(float.NaN);
            return;
        }

        scanner.ScanAll(nodes, bench.Vector, 1f / plan.Direct.Count, similarities);
        for (int i = 0; i < similarities.Length; i++)
        {
            for (int j = 0, rest = i; j < given.Length; rest /= nodes.Axes[j++].Count)
            {
                Ticks ticks = nodes.Axes[j];
                given[j] =
                    plan.Domain.Centre[j] + ((ticks.Start + (ticks.Step * (rest % ticks.Count))) * plan.Domain.Unit[j]);
            }

            similarities[i] = (float)loader.Similarity(similarities[i], given);
        }
    }

    private bool Load(VectorView vector, CancellationToken token)
    {
        fixed (byte* start = &vector.Start)
        {
            return Load(start, vector.Kind, token);
        }
    }

    private bool Load(byte* start, ElementKind kind, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        bench.Cancellation = token;
        return loader.Load(start, kind, wantElements: csim is not null);
    }

    private DecodeStatus ClimbFromGiven(bool rough)
    {
        findings.Clear();
        given.CopyTo(findings.Start, 0);
        if (rough)
        {
            climber.Follow(hintChain, bench.Vector, findings.Start);
        }

        findings.Climb();
        findings.VisitSideLobes();
        return judge.Status();
    }

    /// <summary>Judges a point that is to be returned as it is, by the peak that it stands on.</summary>
    private DecodeOutcome Assess(ReadOnlySpan<double> point, Span<double> errors)
    {
        Domain domain = plan.Domain;
        domain.FromUser(point, given);
        double height = climber.HeightAt(bench.Vector, given);
        DecodeStatus status = ClimbFromGiven(rough: false);
        judge.StandardErrors(findings.Best, errors);
        for (int j = 0; j < given.Length; j++)
        {
            double off = domain.Offset(j, (point[j] - domain.Centre[j]) / domain.Unit[j], findings.Best.Point[j]);
            status = Math.Abs(off) > OnPeak && status == DecodeStatus.Ok ? DecodeStatus.NoMatch : status;
            if (!errors.IsEmpty)
            {
                errors[j] = double.Hypot(errors[j], off * domain.Unit[j]);
            }
        }

        Weight = height * loader.Scale;
        return new(loader.Similarity(height, point), status, bench.Work / plan.Space.Size, false);
    }

    private DecodeOutcome Report(Peak peak, DecodeStatus status, bool complete, Span<double> point, Span<double> errors)
    {
        plan.Domain.ToUser(peak.Point, point);
        judge.StandardErrors(peak, errors);
        Weight = peak.Height * loader.Scale;
        return new(loader.Similarity(peak.Height, point), status, bench.Work / plan.Space.Size, !complete);
    }

    private DecodeOutcome Invalid(Span<double> point, Span<double> errors)
    {
        point.Fill(double.NaN);
        errors.Fill(double.NaN);
        Weight = double.NaN;
        return new(double.NaN, DecodeStatus.Invalid, 0, false);
    }
}
