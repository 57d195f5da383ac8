using System.Text;
using System.Text.Json.Nodes;
using PixelBridge.Engine.Management.Description;
using PixelBridge.Engine.Network;
using PixelBridge.Engine.Planning;
using PixelBridge.Protocols.Ddp;

namespace PixelBridge.Engine.Management;

/// <summary>Answers to DDP queries. Numbers are written as strings, since xLights reads them so.</summary>
internal static class DdpReplies
{
    private const int MostPorts = 24;

    // xLights reads into a buffer of 1,024 bytes, and needs a zero after the text.
    private const int MostJsonBytes = 1023 - DdpPacket.HeaderBytes;

    public static byte[] Answer(DdpId id, BridgePlan plan, ReplyPath path)
    {
        var json = id switch
        {
            DdpId.Status => new JsonObject { ["status"] = Status(path) }.ToJsonString(),
            DdpId.Config => Config(plan),
            _ => "",
        };
        return DdpPacket.Reply(id, Encoding.UTF8.GetBytes(json));
    }

    private static JsonObject Status(ReplyPath path) => new()
    {
        ["man"] = "PixelBridge",
        ["mod"] = "PixelBridge",
        ["ver"] = NodeDescription.Version.ToString(3),
        ["mac"] = BitConverter.ToString(path.Link.Mac).Replace('-', ':'),
        ["push"] = true,
    };

    private static string Config(BridgePlan plan)
    {
        List<(int Start, int Bytes)> ports = [.. plan.Outputs.Select(output => (output.DdpOffset, output.Strip.InputBytes))];
        if (ports.Count > MostPorts)
        {
            ports = [(ports.Min(port => port.Start), ports.Sum(port => port.Bytes))];
        }

        // A port takes about 46 bytes with its start, which xLights does not read, and at most 36 without.
        var withStarts = Config(ports, hasStarts: true);
        return withStarts.Length <= MostJsonBytes ? withStarts : Config(ports, hasStarts: false);
    }

    private static string Config(List<(int Start, int Bytes)> ports, bool hasStarts)
    {
        List<JsonNode> list = [];
        foreach (var (index, (start, bytes)) in ports.Index())
        {
            // Senders take a light to be three channels, so that is the unit whatever the pixels are.
            var port = new JsonObject { ["port"] = $"{index}", ["ts"] = "0", ["l"] = $"{(bytes + 2) / 3}" };
            if (hasStarts)
            {
                port["ss"] = $"{start}";
            }

            list.Add(port);
        }

        return new JsonObject { ["config"] = new JsonObject { ["ports"] = new JsonArray([.. list]) } }.ToJsonString();
    }
}
