namespace FhrrNative.Terms;

/// <summary>What is known of a factor exp(iθ) that all the elements of a vector share.</summary>
internal enum CommonPhase
{
    /// <summary>It is 1. The objective is the real part of the sum of the terms.</summary>
    Known,

    /// <summary>It is ±1, as in a real vector. The objective is the size of that real part.</summary>
    Sign,

    /// <summary>It is anything. The objective is the modulus of the sum.</summary>
    Any,
}
