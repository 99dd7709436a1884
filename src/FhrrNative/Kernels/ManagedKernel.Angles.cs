using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static FhrrNative.Kernels.ManagedLanes;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace FhrrNative.Kernels;

// Trigonometry. native/tools/fit_polynomials.py fits the coefficients.
internal sealed unsafe partial class ManagedKernel
{
    // Adding 1.5 * 2^23 rounds a float below 2^22 to an integer, and leaves that integer in the low bits.
    private const float Rounder = 12582912f;

    // Up to here, two floats' worth of pi reduce an angle well within the kernel's error bound.
    private const float FastAngleLimit = 131072f;

    private const float InversePi = (float)(1 / Math.PI);
    private const float RestOfPi = (float)(Math.PI - MathF.PI);

    [MethodImpl(AggressiveOptimization)]
    public override void Wrap(int n, float* angles, float* wrapped)
    {
        for (nint k = 0; k < n; k += Width)
        {
            Floats x = Tame(Load(angles + k, n - k));
            Floats inside = Vector256.LessThanOrEqual(Vector256.Abs(x), All(MathF.PI));
            x = Vector256.ConditionalSelect(inside, x, HalfTurns(x) * All(MathF.PI));
            Store(wrapped + k, n - k, AvoidMinusPi(x));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void SinCos(int n, float* angles, float* sines, float* cosines)
    {
        for (nint k = 0; k < n; k += Width)
        {
            SinCosRadians(Load(angles + k, n - k), out Floats sin, out Floats cos);
            Store(sines + k, n - k, sin);
            Store(cosines + k, n - k, cos);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Polar(int n, float* angles, ComplexF* z)
    {
        for (nint k = 0; k < n; k += Width)
        {
            SinCosRadians(Load(angles + k, n - k), out Floats sin, out Floats cos);
            StoreComplex(z + k, n - k, cos, sin);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Phase(int n, ComplexF* z, float* angles)
    {
        for (nint k = 0; k < n; k += Width)
        {
            LoadComplex(z + k, n - k, out Floats re, out Floats im);

            // Fold into the first octant, where t = tan(angle) is in [0, 1]. 0/0 and inf/inf are given their limits.
            Floats x = Vector256.Abs(re), y = Vector256.Abs(im), steep = Vector256.GreaterThan(y, x);
            Floats t = Vector256.ConditionalSelect(steep, x, y) / Vector256.ConditionalSelect(steep, y, x);
            Floats diagonal = All(1) & Vector256.GreaterThan(x, Floats.Zero);
            Floats angle = Atan(Vector256.ConditionalSelect(Vector256.Equals(x, y), diagonal, t));

            angle = Vector256.ConditionalSelect(steep, All(MathF.PI / 2) - angle, angle);
            angle = Vector256.ConditionalSelect(Vector256.LessThan(re, Floats.Zero), All(MathF.PI) - angle, angle);
            angle = Vector256.ConditionalSelect(Vector256.LessThan(im, Floats.Zero), -angle, angle);
            Store(angles + k, n - k, AvoidMinusPi(angle));
        }
    }

    [MethodImpl(AggressiveOptimization)]
    public override void Encode(int n, int axes, double* phases, double* point, ComplexF* z)
    {
        for (nint k = 0; k < n; k += Width)
        {
            Vector256<double> low = default, high = default;
            nint floatsLeft = 2 * (n - k);
            double* axis = phases + k;
            for (nint j = 0; j < axes; j++, axis += n)
            {
                Vector256<double> x = Vector256.Create(point[j]);
                low += x * Load((float*)axis, floatsLeft).AsDouble();
                high += x * Load((float*)axis + Width, floatsLeft - Width).AsDouble();
            }

            SinCosPi(Vector256.Narrow(HalfTurns(low), HalfTurns(high)), out Floats sin, out Floats cos);
            StoreComplex(z + k, n - k, cos, sin);
        }
    }

    /// <summary>The sine and cosine of πt, for |t| below 2^22.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void SinCosPi(Floats t, out Floats sin, out Floats cos)
    {
        Floats rounded = t + All(Rounder);
        SinCosReduced(t - (rounded - All(Rounder)), rounded, out sin, out cos);
    }

    [MethodImpl(AggressiveInlining)]
    private static void SinCosRadians(Floats angle, out Floats sin, out Floats cos)
    {
        Floats x = Tame(angle);
        if (IsFused)
        {
            // x = pi (m + r)
            Floats rounded = MulAdd(x, All(InversePi), All(Rounder)), m = rounded - All(Rounder);
            Floats r = MulAdd(m, All(-RestOfPi), MulAdd(m, All(-MathF.PI), x)) * All(InversePi);
            SinCosReduced(r, rounded, out sin, out cos);
        }
        else
        {
            SinCosPi(HalfTurns(x), out sin, out cos);
        }
    }

    /// <summary>The sine and cosine of π(m + r), for |r| ≤ ½ and an integer m in the low bits of a float.</summary>
    [MethodImpl(AggressiveInlining)]
    private static void SinCosReduced(Floats r, Floats rounded, out Floats sin, out Floats cos)
    {
        Floats sign = (rounded.AsInt32() << 31).AsSingle(), u = r * r;
        Floats s = MulAdd(u, All(0.07784493f), All(-0.598436f)), c = MulAdd(u, All(0.21974565f), All(-1.3319517f));
        s = MulAdd(s, u, All(2.5501144f));
        c = MulAdd(c, u, All(4.0584335f));
        s = MulAdd(s, u, All(-5.1677136f));
        c = MulAdd(c, u, All(-4.934795f));
        sin = MulAdd(s, u, All(3.1415927f)) * (r ^ sign);
        cos = MulAdd(c, u, All(1.0f)) ^ sign;
    }

    /// <summary>The arc tangent on [0, 1].</summary>
    [MethodImpl(AggressiveInlining)]
    private static Floats Atan(Floats t)
    {
        Floats u = t * t;
        Floats p = MulAdd(u, All(-0.004355461f), All(0.023040392f));
        p = MulAdd(p, u, All(-0.057774056f));
        p = MulAdd(p, u, All(0.09794277f));
        p = MulAdd(p, u, All(-0.13976602f));
        p = MulAdd(p, u, All(0.19962709f));
        p = MulAdd(p, u, All(-0.3333166f));
        return MulAdd(p, u, All(1.0f)) * t;
    }

    /// <summary>An angle in radians as half-turns in [−1, 1].</summary>
    [MethodImpl(AggressiveInlining)]
    private static Vector256<double> HalfTurns(Vector256<double> angle)
    {
        Vector256<double> turns = angle * Vector256.Create(1 / Math.Tau);
        turns -= Vector256.Floor(turns + Vector256.Create(0.5));
        return turns + turns;
    }

    [MethodImpl(AggressiveInlining)]
    private static Floats HalfTurns(Floats angle) =>
        Vector256.Narrow(HalfTurns(Vector256.WidenLower(angle)), HalfTurns(Vector256.WidenUpper(angle)));

    [MethodImpl(AggressiveInlining)]
    private static Floats AvoidMinusPi(Floats angle) =>
        Vector256.ConditionalSelect(Vector256.LessThanOrEqual(angle, All(-MathF.PI)), All(MathF.PI), angle);

    /// <summary>Replaces each angle beyond <see cref="FastAngleLimit"/> with a small one of the same phase.</summary>
    [MethodImpl(AggressiveInlining)]
    private static Floats Tame(Floats angle)
    {
        if (Vector256.GreaterThanAny(Vector256.Abs(angle), All(FastAngleLimit)))
        {
            return WrapHuge(angle);
        }

        return angle;
    }

    [MethodImpl(NoInlining)]
    private static Floats WrapHuge(Floats angles)
    {
        foreach (ref float angle in new Span<float>(&angles, Width))
        {
            if (Math.Abs(angle) > FastAngleLimit)
            {
                angle = (float)Math.Atan2(Math.Sin(angle), Math.Cos(angle));
            }
        }

        return angles;
    }
}
