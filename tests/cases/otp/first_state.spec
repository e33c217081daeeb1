+state = #{size := int()}.
