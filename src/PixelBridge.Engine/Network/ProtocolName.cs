namespace PixelBridge.Engine.Network;

/// <summary>The protocols as their standards spell them.</summary>
internal static class ProtocolName
{
    public static string Of(Protocol protocol) => protocol switch
    {
        Protocol.ArtNet => "Art-Net",
        Protocol.Sacn => "sACN",
        Protocol.Ddp => "DDP",
        _ => "MultiSync",
    };
}
