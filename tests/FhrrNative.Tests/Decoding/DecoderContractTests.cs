using System.Numerics;

namespace FhrrNative.Tests.Decoding;

public class DecoderContractTests
{
    [Theory]
    [InlineData(96, SpectrumOrder.Fft)]
    [InlineData(97, SpectrumOrder.Fft)]
    [InlineData(96, SpectrumOrder.Centered)]
    [InlineData(97, SpectrumOrder.Centered)]
    public void Every_kind_of_input_gives_the_point(int size, SpectrumOrder order)
    {
        var scene = new Scene(2, size, 1, real: true);
        double[,] fft = scene.Space.GetPhases(), phases = new double[size, 2];
        for (int i = 0; i < 2 * size; i++)
        {
            phases[((i / 2) + (order == SpectrumOrder.Fft ? 0 : size / 2)) % size, i % 2] = fft[i / 2, i % 2];
        }

        SspSpace space = SspSpace.FromPhases(phases, order);
        double[] truth = [11.5, -2.3], hrr = scene.Hrr(truth, 0);
        Complex[] wide = [.. space.Encode(truth).Span.ToArray().Select(z => (Complex)z)];
        foreach (DecodeMethod method in new[] { DecodeMethod.Auto, DecodeMethod.CSim })
        {
            var decoder = new SspDecoder(space, new Bounds((10, 14), (-4, 0)), new() { Method = method });
            DecodeResult[] hits =
            [
                decoder.Decode(wide),
                decoder.Decode(decoder.CleanUp(wide)),
                decoder.Decode(VectorView.Hrr(hrr)),
                decoder.Decode(VectorView.Hrr(Array.ConvertAll(hrr, x => (float)x))),
                decoder.Decode(VectorView.Phases(Array.ConvertAll(wide, z => z.Phase))),
                decoder.Decode(VectorView.Phases(Array.ConvertAll(wide, z => (float)z.Phase))),
            ];
            Assert.All(hits, hit => Assert.InRange(Scene.Distance(hit.Point, truth), 0, 2e-3));
            Assert.All(hits, hit => Assert.Equal(1, hit.Similarity, 1e-4));
        }
    }

    [Fact]
    public void Threads_change_no_answer()
    {
        var scene = new Scene(2, 512, 2);
        Complex[] vectors = [.. Enumerable.Range(0, 400).SelectMany(row => scene.Noisy(scene.Point(5), row % 6))];
        (double, double, double)[] On(int threads) =>
            Array.ConvertAll(scene.Decoder(5, new() { Threads = threads }).DecodeBatch(vectors), hit =>
                (hit.Point[0], hit.Point[1], hit.Passes));
        Assert.Equal(On(1), On(4));
    }

    [Theory]
    [InlineData(DecodeMethod.Auto)]
    [InlineData(DecodeMethod.CSim)]
    public void Span_forms_allocate_nothing(DecodeMethod method)
    {
        var scene = new Scene(3, 256, 3, real: true);
        SspDecoder decoder = scene.Decoder(5, new() { Method = method, Threads = 1 });
        Complex[] noise = scene.Sum(1), easy = scene.Noisy([1, 2, 3], 0.5);
        double[] hrr = scene.Hrr([1, 2, 3], 0.5), point = new double[3], errors = new double[3];
        var outcomes = new DecodeOutcome[1];
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            decoder.DecodeInto(noise, point, errors);
            decoder.DecodeInto(VectorView.Hrr(hrr), point, errors);
            decoder.DecodeNearInto(easy, point, point, default);
            decoder.DecodeBatchInto(easy, point, errors, outcomes);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void Cancelling_throws_and_leaves_the_decoder_usable()
    {
        var scene = new Scene(2, 1024, 4);
        SspDecoder decoder = scene.Decoder(5);
        Assert.Throws<OperationCanceledException>(() =>
            decoder.DecodeBatch(new ComplexF[1024 * 500], new CancellationToken(true)));
        Assert.Equal(DecodeStatus.Ok, decoder.Decode(scene.Noisy([1, 2], 0.5)).Status);
    }

    [Fact]
    public void Planning_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() =>
        new SspDecoder(new Scene(2, 64, 4).Space, Bounds.Symmetric(5), null, new CancellationToken(true)));

    [Fact]
    public void A_cancelled_decode_keeps_its_scratch_memory()
    {
        var scene = new Scene(2, 1024, 4);
        SspDecoder decoder = scene.Decoder(5);
        Complex[] vector = scene.Noisy([1, 2], 0.5);
        var point = new double[2];
        decoder.DecodeInto(vector, point, default);
        Assert.Throws<OperationCanceledException>(() => decoder.Decode(vector, new CancellationToken(true)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        decoder.DecodeInto(vector, point, default);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Bad_arguments_name_their_cause()
    {
        static void Refused(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(call).Message, StringComparison.Ordinal);
        var scene = new Scene(2, 64, 5);
        Refused("is 63, but must be 64", () => scene.Decoder(5).Decode(new ComplexF[63]));
        Refused("whole number", () => scene.Decoder(5).DecodeBatch(new ComplexF[100]));
        Refused("reversed", () => new Bounds((1, 0)));
        Refused("3 ranges for 2 axes", () => new SspDecoder(scene.Space, new Bounds((0, 1), (0, 1), (0, 1))));
        Refused("not finite", () => SspSpace.FromPhases(new[,] { { 1.0 }, { double.NaN } }));
        Refused("rank-deficient", () => SspSpace.FromPhases(new[,] { { 1.0, 2 }, { 2, 4 }, { -1, -2 } }));
        Refused("false-alarm", () => scene.Decoder(5, new() { FalseAlarmRate = 0 }));
        Refused("2e12 lobes", () => scene.Decoder(1e13));
        Refused("million lobes", () => scene.Decoder(1e9, new() { Method = DecodeMethod.CSim }));
        Refused("million lobes", () => scene.Decoder(1e9, new() { Method = DecodeMethod.Grid, GridSpacing = 1e8 }));
    }

    [Fact]
    public async Task Collections_during_planning_free_no_memory_that_is_in_use()
    {
        var scene = new Scene(5, 512, 6);
        Complex[] vector = scene.Noisy([1, 2, 3, 4, -1], 0.5);
        Task<double[]> planning = Task.Run(() =>
            Enumerable.Range(0, 3).Select(_ => scene.Decoder(8).Decode(vector).Passes).ToArray());
        while (!planning.IsCompleted)
        {
            // Memory that was freed too soon is handed out again, and overwritten.
            GC.Collect();
            GC.AllocateArray<float>(1 << 13, pinned: true).AsSpan().Fill(float.NaN);
            await Task.Delay(20);
        }

        Assert.All(await planning, passes => Assert.Equal(scene.Decoder(8).Decode(vector).Passes, passes));
    }
}
