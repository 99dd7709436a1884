namespace FhrrNative.Tiles;

/// <summary>Evenly spaced nodes along one axis of a tile, placed symmetrically about its centre.</summary>
/// <param name="Axis">The axis of the space.</param>
/// <param name="Nodes">How many.</param>
/// <param name="Step">The distance between them.</param>
/// <param name="Fastest">The greatest |phase| of any term on this axis.</param>
internal readonly record struct TileAxis(int Axis, int Nodes, double Step, double Fastest)
{
    /// <summary>The steps from the centre to the last node.</summary>
    public double HalfSteps => (Nodes - 1) / 2.0;

    /// <summary>
    /// The greatest angle a·x of any term at the last node. Whole cycles between one node and the next cannot be seen,
    /// and do not count.
    /// </summary>
    public double Sweep => Math.Min(Fastest * Step, Math.PI) * HalfSteps;

    /// <summary>The distance from the centre to a node, or to a place between nodes.</summary>
    public double Offset(double index) => (index - HalfSteps) * Step;

    /// <summary>Takes this axis's index from the number of a node. The last axis is spared the division.</summary>
    public (int Further, int Index) Split(int node) => node < Nodes ? (0, node) : Math.DivRem(node, Nodes);

    /// <summary>A term's angle a·x at the last node, with whole cycles between nodes left out.</summary>
    /// <returns>The angle, and a sign: nodes half a step from the centre see half of each cycle left out.</returns>
    public (double Angle, int Sign) EndAngle(double phase)
    {
        double perStep = phase * Step, turns = Math.Round(perStep / Math.Tau);
        bool flips = Nodes % 2 == 0 && turns % 2 != 0;
        return ((perStep - (turns * Math.Tau)) * HalfSteps, flips ? -1 : 1);
    }
}
