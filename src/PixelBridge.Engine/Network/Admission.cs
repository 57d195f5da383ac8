namespace PixelBridge.Engine.Network;

/// <summary>What <c>Inputs:Interfaces</c> makes of a datagram.</summary>
internal enum Admission : byte
{
    Admitted,

    /// <summary>It was sent to this machine, through an interface that is not chosen.</summary>
    OtherInterface,

    /// <summary>It was sent to everyone on an interface that is not chosen, and so may be meant for others.</summary>
    OtherInterfaceBroadcast,
}
