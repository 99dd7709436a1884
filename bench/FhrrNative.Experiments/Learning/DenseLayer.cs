using FhrrNative.Kernels;
using FhrrNative.Numerics;

namespace FhrrNative.Experiments.Learning;

/// <summary>y = W·x + b. A batch is a row-major matrix with one sample in each column.</summary>
internal sealed unsafe class DenseLayer
{
    private static readonly Kernel Kernel = Backends.Get(Backend.Auto);

    private readonly int inputs, outputs;
    private readonly Adam weights, biases;
    private float[] transposed = [];

    /// <summary>Starts with uniform weights of variance gain² / inputs.</summary>
    public DenseLayer(int inputs, int outputs, double gain, SeededRandom random)
    {
        (this.inputs, this.outputs, weights, biases) = (inputs, outputs, new(outputs * inputs), new(outputs));
        foreach (ref float weight in weights.Values)
        {
            weight = (float)(random.NextSigned() * gain * Math.Sqrt(3.0 / inputs));
        }
    }

    public static void Transpose(ReadOnlySpan<float> source, int rows, int columns, Span<float> destination)
    {
        // Strips this tall read a few rows in step and write whole cache lines.
        const int Strip = 16;
        for (int top = 0; top < rows; top += Strip)
        {
            int bottom = Math.Min(top + Strip, rows);
            for (int j = 0; j < columns; j++)
            {
                for (int i = top; i < bottom; i++)
                {
                    destination[(j * rows) + i] = source[(i * columns) + j];
                }
            }
        }
    }

    public void Forward(ReadOnlySpan<float> x, Span<float> y)
    {
        int batch = x.Length / inputs;
        for (int i = 0; i < outputs; i++)
        {
            y.Slice(i * batch, batch).Fill(biases.Values[i]);
        }

        Multiply(weights.Values, x, y, outputs, batch, inputs, accumulate: true);
    }

    /// <summary>The loss's gradient at the input, from its gradient at the output.</summary>
    public void Backward(ReadOnlySpan<float> dy, Span<float> dx) =>
        Multiply(Transposed(weights.Values, outputs, inputs), dy, dx, inputs, dy.Length / outputs, outputs);

    /// <summary>One step of Adam, from the input and the loss's gradient at the output.</summary>
    public void Learn(ReadOnlySpan<float> x, ReadOnlySpan<float> dy, float rate)
    {
        int batch = x.Length / inputs;
        Multiply(dy, Transposed(x, inputs, batch), weights.Gradient, outputs, inputs, batch);
        for (int i = 0; i < outputs; i++)
        {
            float sum = 0;
            foreach (float slope in dy.Slice(i * batch, batch))
            {
                sum += slope;
            }

            biases.Gradient[i] = sum;
        }

        weights.Step(rate);
        biases.Step(rate);
    }

    private static void Multiply(
        ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> c, int rows, int columns, int depth,
        bool accumulate = false)
    {
        fixed (float* left = a[..(rows * depth)], right = b[..(depth * columns)], product = c[..(rows * columns)])
        {
            Kernel.MatMul(
                rows, columns, depth, new(left, depth), new(right, columns), accumulate, new(product, columns));
        }
    }

    private float[] Transposed(ReadOnlySpan<float> matrix, int rows, int columns)
    {
        Array.Resize(ref transposed, Math.Max(transposed.Length, rows * columns));
        Transpose(matrix, rows, columns, transposed);
        return transposed;
    }
}
