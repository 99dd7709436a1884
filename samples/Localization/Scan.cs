using System.Globalization;

namespace Localization;

/// <summary>A place in metres, and a heading in radians.</summary>
internal readonly record struct Pose(double X, double Y, double Heading)
{
    public double DistanceTo(Pose other) => double.Hypot(X - other.X, Y - other.Y);
}

/// <summary>A laser's ranges in metres, evenly spaced over half a circle from its right, and where it stood.</summary>
internal sealed record Scan(Pose Pose, double[] Ranges)
{
    // A longer range is of a beam that hit nothing.
    private const double LongestRange = 30;

    /// <summary>Reads a CARMEN log's lines of FLASER, a count, that many ranges, and x, y and heading.</summary>
    /// <exception cref="FormatException">Such a line is short, or has other than finite numbers.</exception>
    public static Scan[] ReadLog(string path) =>
    [
        .. File.ReadLines(path)
            .Select((line, index) => (Words: line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), index))
            .Where(line => line.Words is ["FLASER", ..])
            .Select(line => Parse(line.Words[1..])
                ?? throw new FormatException($"Line {line.index + 1} is not a count, its ranges and a pose.")),
    ];

    public static double BeamAngle(int beam, int beams) => Math.PI * (((double)beam / beams) - 0.5);

    /// <summary>Where the beams end, if the laser has this pose.</summary>
    public IEnumerable<(double X, double Y)> Hits(Pose pose) =>
        from beam in Enumerable.Range(0, Ranges.Length)
        where Ranges[beam] is > 0 and < LongestRange
        let angle = pose.Heading + BeamAngle(beam, Ranges.Length)
        select (pose.X + (Ranges[beam] * Math.Cos(angle)), pose.Y + (Ranges[beam] * Math.Sin(angle)));

    private static Scan? Parse(string[] words)
    {
        double[] numbers =
        [
            .. words.Select(word => double.TryParse(word, CultureInfo.InvariantCulture, out double n) ? n : double.NaN)
                .TakeWhile(double.IsFinite),
        ];
        return numbers is [>= 1 and double count, .. double[] rest] && count <= rest.Length
            && rest[(int)count..] is [double x, double y, double heading, ..]
            ? new(new(x, y, heading), rest[..(int)count])
            : null;
    }
}
