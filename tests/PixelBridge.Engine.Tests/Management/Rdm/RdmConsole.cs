using System.Text;

namespace PixelBridge.Engine.Tests.Management.Rdm;

/// <summary>Asks a node's outputs by RDM. An answer reads as its data in hex, as "NACK 6", or as "silence".</summary>
internal static class RdmConsole
{
    public const string Programmable = """ "Inputs": { "ArtNet": { "AllowProgramming": true } } """;

    public static string Output(string more = "", int pixels = 10) =>
        $$"""{ "Device": "virtual", "Chip": "SK9822", "Pixels": {{pixels}}, "Universe": 1, {{more}} },""";

    public static string Hex(string text) => Convert.ToHexString(Encoding.UTF8.GetBytes(text));

    public static string UidOf(this Node node, int output = 0) => $"{node.Plan.Outputs[output].RdmUid}";

    public static string Get(this Node node, int pid, string data = "", string? uid = null) =>
        node.Request(RdmPackets.Request(1, uid ?? node.UidOf(), RdmPackets.Get, pid, Convert.FromHexString(data)));

    public static string Set(this Node node, int pid, string data, string? uid = null) =>
        node.Request(RdmPackets.Request(1, uid ?? node.UidOf(), RdmPackets.Set, pid, Convert.FromHexString(data)));

    public static string Request(this Node node, byte[] packet)
    {
        node.Hear(packet);
        return node.Wait(0.002).SingleOrDefault() switch
        {
            null => "silence",
            var reply when reply[39] == 2 => $"NACK {reply[48]}",
            var reply => Convert.ToHexString(reply[47..^2]),
        };
    }

    public static string FindingIds(this Node node) => string.Join(' ', node.Findings.Select(finding => finding.Id));
}
