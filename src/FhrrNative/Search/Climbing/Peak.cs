using FhrrNative.Numerics;

namespace FhrrNative.Climbing;

/// <summary>Where a climb of the direct objective ended, and what it saw there.</summary>
internal sealed class Peak(int axes)
{
    public double[] Point { get; } = new double[axes];

    /// <summary>Minus the Hessian of the mean objective.</summary>
    public double[] Curvature { get; } = new double[SymmetricMatrix.Length(axes)];

    /// <summary>The mean of a aᵀ (weight × Im w)², from the climb's last pass.</summary>
    public double[] Scatter { get; } = new double[SymmetricMatrix.Length(axes)];

    /// <summary>The square of the distance from that pass to the peak, in RMS radians.</summary>
    public double LastStepSquared { get; set; }

    /// <summary>The mean objective, which is the amplitude of the point's encoding in the vector.</summary>
    public double Height { get; set; }

    /// <summary>The variance of a term across the direction of the encoding: the noise that moves the peak.</summary>
    public double Noise { get; set; }

    /// <summary>How far past the bounds the top lies, in RMS radians.</summary>
    public double DistanceOutside { get; set; }

    public void CopyFrom(Peak other)
    {
        SymmetricMatrix.Copy(other.Point, Point);
        SymmetricMatrix.Copy(other.Curvature, Curvature);
        SymmetricMatrix.Copy(other.Scatter, Scatter);
        LastStepSquared = other.LastStepSquared;
        Height = other.Height;
        Noise = other.Noise;
        DistanceOutside = other.DistanceOutside;
    }
}
