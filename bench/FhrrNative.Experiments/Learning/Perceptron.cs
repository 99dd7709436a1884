using FhrrNative.Numerics;

namespace FhrrNative.Experiments.Learning;

/// <summary>One hidden layer of ReLUs, as wide as the input, and a linear output, trained on squared error.</summary>
internal sealed class Perceptron(int inputs, int outputs, int batch, SeededRandom random)
{
    // A small output layer starts the network near the mean of its targets, which is zero.
    private const double HiddenGain = 1, OutputGain = 0.1;

    private readonly DenseLayer first = new(inputs, inputs, HiddenGain, random);
    private readonly DenseLayer second = new(inputs, outputs, OutputGain, random);
    private readonly float[] hidden = new float[inputs * batch], hiddenSlopes = new float[inputs * batch];
    private readonly float[] slopes = new float[outputs * batch];

    public float[] Predict(ReadOnlySpan<float> sample)
    {
        var y = new float[outputs];
        Forward(sample, y);
        return y;
    }

    /// <summary>One step on a batch, which has one sample in each column.</summary>
    public void Learn(ReadOnlySpan<float> x, ReadOnlySpan<float> targets, float rate)
    {
        Forward(x, slopes);
        float scale = 2f / batch;
        for (int i = 0; i < slopes.Length; i++)
        {
            slopes[i] = scale * (slopes[i] - targets[i]);
        }

        second.Backward(slopes, hiddenSlopes);
        for (int i = 0; i < hidden.Length; i++)
        {
            hiddenSlopes[i] *= Convert.ToInt32(hidden[i] > 0);
        }

        second.Learn(hidden, slopes, rate);
        first.Learn(x, hiddenSlopes, rate);
    }

    private void Forward(ReadOnlySpan<float> x, Span<float> y)
    {
        Span<float> units = hidden.AsSpan(0, x.Length);
        first.Forward(x, units);
        foreach (ref float unit in units)
        {
            unit = float.MaxNative(unit, 0);
        }

        second.Forward(units, y);
    }
}
