using System.Numerics;
using System.Runtime.InteropServices;

namespace FhrrNative.Experiments.Learning;

/// <summary>Parameters with their gradient, updated by Kingma and Ba's Adam with its usual constants.</summary>
internal sealed class Adam
{
    private const float Beta1 = 0.9f, Beta2 = 0.999f, Epsilon = 1e-8f;

    // Far below any real gradient. It keeps a dead unit's moments from decaying into subnormals, which are slow.
    private const float GradientFloor = 1e-15f;

    private readonly Vector<float>[] values, gradient, mean, square;
    private int steps;

    public Adam(int count)
    {
        Vector<float>[] Zeros() => new Vector<float>[(count + Vector<float>.Count - 1) / Vector<float>.Count];
        (values, gradient, mean, square) = (Zeros(), Zeros(), Zeros(), Zeros());
    }

    /// <summary>The parameters, padded to whole SIMD vectors.</summary>
    public Span<float> Values => MemoryMarshal.Cast<Vector<float>, float>(values.AsSpan());

    public Span<float> Gradient => MemoryMarshal.Cast<Vector<float>, float>(gradient.AsSpan());

    public void Step(float rate)
    {
        steps++;
        float meanScale = rate / (1 - MathF.Pow(Beta1, steps)), squareScale = 1 / (1 - MathF.Pow(Beta2, steps));
        Vector<float> epsilon = new(Epsilon), floor = new(GradientFloor);
        for (int i = 0; i < values.Length; i++)
        {
            Vector<float> g = gradient[i] + floor;
            mean[i] = (Beta1 * mean[i]) + ((1 - Beta1) * g);
            square[i] = (Beta2 * square[i]) + ((1 - Beta2) * g * g);
            values[i] -= meanScale * mean[i] / (Vector.SquareRoot(squareScale * square[i]) + epsilon);
        }
    }
}
