namespace Localization;

/// <summary>A simulated floor: rooms of different widths on both sides of a corridor, with furniture.</summary>
internal static class Building
{
    private const double Length = 24, Depth = 14, CorridorFrom = 6, CorridorTo = 8, Door = 1;
    private const double RangeNoise = 0.02, LeastView = 2;
    private const int Beams = 180, BoxesInRoom = 4;

    /// <summary>Scans from random poses, but none with its nose to a wall: one wall looks like any other.</summary>
    public static Scan[] Scans(int count)
    {
        var random = new Random(1);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        List<Wall> walls = [.. Box(0, 0, Length, Depth)];
        foreach ((double inner, double outer) in new[] { (CorridorFrom, 0), (CorridorTo, Depth) })
        {
            for (double left = 0, right; left < Length; left = right)
            {
                right = left + Between(3, 6) is double next && next < Length - 2 ? next : Length;
                double door = Between(left, right - Door);
                walls.AddRange([new(left, inner, door, inner), new(door + Door, inner, right, inner)]);
                walls.Add(new(right, inner, right + (right < Length ? Between(-1, 1) : 0), outer));
                for (int box = 0; box < BoxesInRoom; box++)
                {
                    double x = Between(left, right - 1), y = double.Lerp(inner, outer, Between(0.3, 0.8));
                    walls.AddRange(Box(x, y, x + Between(0.3, 1), y + Between(0.3, 1)));
                }
            }
        }

        Scan From(Pose pose) => new(pose, [.. Enumerable.Range(0, Beams).Select(beam =>
            walls.Min(wall => wall.Range(pose, Scan.BeamAngle(beam, Beams))) + Between(-RangeNoise, RangeNoise))]);
        Pose Anywhere() =>
            new(Between(1, Length - 1), Between(CorridorFrom / 2, Depth - (CorridorFrom / 2)), Between(0, Math.Tau));
        bool HasView(Scan scan) => scan.Ranges.Order().ElementAt(Beams / 2) > LeastView;
        return [.. Enumerable.Range(0, int.MaxValue).Select(_ => From(Anywhere())).Where(HasView).Take(count)];
    }

    private static Wall[] Box(double left, double bottom, double right, double top) =>
    [
        new(left, bottom, right, bottom), new(right, bottom, right, top),
        new(right, top, left, top), new(left, top, left, bottom),
    ];

    private readonly record struct Wall(double X1, double Y1, double X2, double Y2)
    {
        /// <summary>How far a beam goes before it meets this wall: infinitely far if it misses.</summary>
        public double Range(Pose pose, double angle)
        {
            (double sin, double cos) = Math.SinCos(pose.Heading + angle);
            double dx = X2 - X1, dy = Y2 - Y1, x = X1 - pose.X, y = Y1 - pose.Y, cross = (cos * dy) - (sin * dx);
            double range = ((x * dy) - (y * dx)) / cross, along = ((x * sin) - (y * cos)) / cross;
            return range > 0 && along is >= 0 and <= 1 ? range : double.PositiveInfinity;
        }
    }
}
