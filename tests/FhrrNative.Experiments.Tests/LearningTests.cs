using FhrrNative.Experiments.Learning;
using FhrrNative.Experiments.Trials;

namespace FhrrNative.Experiments.Tests;

public class LearningTests
{
    [Fact]
    public void Adam_follows_its_published_update()
    {
        var adam = new Adam(1);
        adam.Gradient[0] = 4;
        adam.Step(0.1f);
        Assert.Equal(-0.1, adam.Values[0], 1e-5);

        adam.Gradient[0] = -2;
        adam.Step(0.1f);
        double mean = ((0.09 * 4) - (0.1 * 2)) / 0.19, square = ((0.000999 * 16) + (0.001 * 4)) / 0.001999;
        Assert.Equal(-0.1 - (0.1 * mean / Math.Sqrt(square)), adam.Values[0], 1e-5);
    }

    [Fact]
    public void Training_teaches_the_autoencoder_to_decode_and_to_clean_up()
    {
        SspSpace space = Setting.Space(axes: 1, size: 37);
        Trial[] trials = Setting.DrawNoisy(space, count: 50, sigma: 0.5);
        double Error(Autoencoder network) => trials.Average(trial => trial.Error(network.Decode(trial.Noisy)));
        var trained = new Autoencoder(space, sigma: 0.5, steps: 300);

        Assert.InRange(Error(new(space, sigma: 0.5, steps: 0)), 2, 3);
        Assert.InRange(Error(trained), 0, 0.3);
        Assert.InRange(trials.Average(trial => trial.Clean.Similarity(trial.Noisy)), 0.8, 0.9);
        Assert.InRange(trials.Average(trial => trial.Clean.Similarity(trained.CleanUp(trial.Noisy))), 0.97, 1);
    }
}
