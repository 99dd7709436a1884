using System.IO.Compression;
using System.Numerics;
using System.Runtime.InteropServices;
using FhrrNative.Files;
using static FhrrNative.Tests.Files.SampleFiles;

namespace FhrrNative.Tests.Files;

public class NumPyFileTests
{
    private static readonly byte[] Six = Doubles(1, 2, 3, 4, 5, 6);
    private static readonly byte[] Matrix = Npy("<f8", "(2, 3)", Six);
    private static readonly double[][] MatrixRows = [[1, 2, 3], [4, 5, 6]];

    [Theory]
    [InlineData("<f2", "00C1", -2.5)]
    [InlineData(">f2", "C100", -2.5)]
    [InlineData("<f4", "000020C0", -2.5)]
    [InlineData(">f8", "C004000000000000", -2.5)]
    [InlineData("|i1", "FE", -2.0)]
    [InlineData("|u1", "FE", 254.0)]
    [InlineData(">i2", "FFFE", -2.0)]
    [InlineData("<u2", "FEFF", 65534.0)]
    [InlineData("<i4", "FEFFFFFF", -2.0)]
    [InlineData(">u4", "FFFFFFFE", 4294967294.0)]
    [InlineData("<i8", "FEFFFFFFFFFFFFFF", -2.0)]
    [InlineData("<u8", "0000000000000080", 9223372036854775808.0)]
    [InlineData(">c8", "C02000003F800000", -2.5, 1.0)]
    [InlineData("<c16", "00000000000004C0000000000000F03F", -2.5, 1.0)]
    public void Every_element_type_is_read(string type, string hex, params double[] expected) =>
        Assert.Equal([expected], Rows(Npy(type, "(1,)", Convert.FromHexString(hex))));

    [Theory]
    [InlineData(1, "(2, 3)")]
    [InlineData(2, "(2L, 3L)")]
    [InlineData(3, "(2, 1, 3)")]
    public void Every_version_and_spelling_of_the_shape_is_read(byte version, string shape) =>
        Assert.Equal(MatrixRows, Rows(Npy("<f8", shape, Six, version: version), piped: true));

    [Fact]
    public void Column_order_and_transposition_cancel()
    {
        Assert.Equal([[1, 3, 5], [2, 4, 6]], Rows(Npy("<f8", "(2, 3)", Six, fortran: true)));
        Assert.Equal(MatrixRows, Rows(Npy("<f8", "(3, 2)", Six, fortran: true), new() { Transpose = true }));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Column_order_is_read_across_blocks(bool piped)
    {
        const int Count = 4200, Columns = 1024;
        double[] values = [.. Enumerable.Range(0, Count * Columns).Select(i => (double)i)];
        byte[] file = Npy("<f8", $"({Count}, {Columns})", MemoryMarshal.AsBytes(values.AsSpan()), fortran: true);
        List<double[]> rows = Rows(file, piped: piped);
        Assert.Equal(Enumerable.Range(0, Count).Select(row => row + (7.0 * Count)), rows.Select(row => row[7]));
    }

    [Fact]
    public void An_array_may_have_no_rows() => Assert.Empty(Rows(Npy("<c8", "(0, 3)", [])));

    [Theory]
    [InlineData("|O", "(2, 3)", "Python objects")]
    [InlineData("<U2", "(2, 3)", "strings")]
    [InlineData("<f16", "(3,)", "'<f16'")]
    [InlineData("<f8", "(1000000000000, 3)", "cut short")]
    [InlineData("<f8", "(9223372036854775807, 9223372036854775807)", "cut short")]
    [InlineData("<f8", "(-2, 3)", "'shape'")]
    [InlineData("<f8", "(1, 3)", "more data")]
    public void A_bad_header_is_refused(string type, string shape, string cause) =>
        AssertRefused(cause, () => Rows(Npy(type, shape, Six)));

    [Fact]
    public void A_pipe_that_ends_early_names_the_row() =>
        AssertRefused("row 2 of 2", () => Rows(Matrix[..^1], piped: true));

    [Theory]
    [InlineData(CompressionLevel.NoCompression, false)]
    [InlineData(CompressionLevel.Optimal, true)]
    public void An_archive_gives_its_only_array_or_the_named_one(CompressionLevel level, bool piped)
    {
        Assert.Equal(MatrixRows, Rows(Zip(level, ("a.npy", Matrix)), piped: piped));
        byte[] two = Zip(level, ("a.npy", Npy("<f8", "(6,)", Six)), ("b.npy", Matrix));
        Assert.Equal(MatrixRows, Rows(two, new() { ArrayName = "b" }, piped));
        AssertRefused("several arrays: 'a', 'b'", () => Rows(two));
        AssertRefused("no array 'c'", () => Rows(two, new() { ArrayName = "c" }));
    }

    [Fact]
    public void Of_two_arrays_with_one_name_the_last_is_read()
    {
        byte[] zip = Zip(CompressionLevel.Optimal, ("a.npy", Npy("<f8", "(6,)", Six)), ("a.npy", Matrix));
        Assert.Equal(MatrixRows, Rows(zip));
        Assert.Equal(MatrixRows, Rows(zip, new() { ArrayName = "a" }));
    }

    [Fact]
    public void An_archive_that_expands_past_its_stated_size_is_refused()
    {
        byte[] zip = Zip(CompressionLevel.Optimal, ("a.npy", [.. Matrix, .. new byte[1 << 20]]));
        const int SizeInDirectoryEntry = 24;
        int entry = zip.AsSpan().LastIndexOf("PK\x01\x02"u8);
        BitConverter.GetBytes(Matrix.Length).CopyTo(zip, entry + SizeInDirectoryEntry);
        AssertRefused("past its stated size", () => Rows(zip));
    }

    [Fact]
    public void Rows_written_in_pieces_read_back()
    {
        using var stream = new MemoryStream();
        var writer = new NpyWriter<Complex>(stream, 2);
        writer.Write([new(1, 2), new(3, 4)]);
        writer.Write([new(5, 6), new(7, 8)]);
        stream.Position = 0;
        using var reader = ArrayReader.FromStream(stream, "sample");
        var elements = new ComplexF[4];
        Assert.Equal(2, reader.Read(elements));
        Assert.Equal([new(1, 2), new(3, 4), new(5, 6), new(7, 8)], elements);
    }

    [Fact]
    public void A_space_survives_saving()
    {
        double[,] phases = { { 0.1, 2 }, { -3, 0.4 }, { 1, 1 } };
        using var stream = new MemoryStream();
        SpaceFile.Save(SspSpace.FromPhases(phases, SpectrumOrder.Centered).WithLengthScales(0.5, 7), stream);
        stream.Position = 0;
        SspSpace space = SpaceFile.Load(stream, "sample");
        Assert.Equal(phases, space.GetPhases());
        Assert.Equal([0.5, 7], space.LengthScales);
        Assert.Equal(SpectrumOrder.Centered, space.Spectrum);
    }

    [Fact]
    public void A_newer_space_is_refused()
    {
        byte[] zip = Zip(CompressionLevel.Optimal, ("fhrr_space_version.npy", Npy("|i1", "()", [2])));
        AssertRefused("version 2", () => SpaceFile.Load(new MemoryStream(zip), "sample"));
    }
}
