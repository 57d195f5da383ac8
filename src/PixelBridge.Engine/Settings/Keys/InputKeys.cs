namespace PixelBridge.Engine.Settings.Keys;

/// <summary>The keys under "Inputs".</summary>
internal static class InputKeys
{
    private static readonly SwitchKey Enabled = new("Enabled", "Whether to listen for it.");
    private static readonly NumberKey Port = new("Port", 1, ushort.MaxValue, "Its UDP port.");

    public static GroupKey Inputs { get; } = new("Inputs", new InputSettings(), "Where levels come from.",
    [
        new ListKey(
            new TextKey("Interfaces", 64, "The network interfaces to listen on, by name or address. None means all."),
            Limits.Interfaces),
        new GroupKey("ArtNet", new ArtNetSettings(), "Art-Net.",
        [
            Enabled,
            Port,
            new NumberKey("UniverseOffset", -Limits.LastArtNetUniverse, Limits.LastArtNetUniverse,
                "Added to each Art-Net universe. 1 suits a desk that counts from 0."),
            ChoiceKey.Of<MergeMode>("Merge", "Between two senders, whether the highest level wins or the latest."),
            new SwitchKey("AllowProgramming", "Whether consoles may rename and re-address the bridge. Art-Net asks for no password."),
            new SwitchKey("AllowIpProgramming", "Whether consoles may set the card's IP address. Art-Net asks for no password."),
            new SwitchKey("Rdm", "Whether each output answers RDM. Changes by RDM also need AllowProgramming."),
            new TextKey("LongName", Limits.NameLength, "The long name that consoles list."),
            new NumberKey("PortsPerReply", 1, 4, "The universes in each reply to a poll. 4 suits consoles older than Art-Net 4."),
            new NumberKey("OemCode", 0, ushort.MaxValue, "The product code in replies to polls."),
            new NumberKey("EstaCode", 0, ushort.MaxValue, "The maker's code in replies to polls."),
        ]),
        new GroupKey("Sacn", new SacnSettings(), "sACN (E1.31).",
        [
            Enabled,
            Port,
            new SwitchKey("IPv6", "Whether to listen on IPv6 too."),
            ChoiceKey.Of<MergeMode>("Merge", "Between senders of equal priority, whether the highest level wins or the latest."),
            new SwitchKey("PerAddressPriority", "Whether to obey priorities for single channels (start code 0xDD)."),
            ChoiceKey.Of<SyncLossAction>("OnSyncLoss",
                "When sync packets stop: Follow freezes if the sender asks for that, and Continue never does."),
        ]),
        new GroupKey("Ddp", new DdpSettings(), "DDP, which addresses all outputs' channels end to end.",
        [
            Enabled,
            Port,
            new NumberKey("BaseOffset", 0, Limits.DdpOffset, "The DDP offset of the first output's first channel."),
        ]),
        new GroupKey("MultiSync", new MultiSyncSettings(), "FPP's MultiSync, by which stored shows follow a player.", [Enabled, Port]),
    ]);
}
